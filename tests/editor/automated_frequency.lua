-- ardour7-lua automated_frequency.lua FOLDER
-- Saves the project "automated": one track, on which automation holds the frequency at 1 kHz.
-- Prints the name by which Ardour knows the plugin's window.
AudioEngine:set_backend("None (Dummy)", "", "")
local session = create_session(arg[1], "automated", 48000)
local track = session:new_audio_track(2, 2, nil, 1, "track", ARDOUR.PresentationInfo.max_order,
	ARDOUR.TrackMode.Normal, true):front()
local processor = ARDOUR.LuaAPI.new_plugin(session, "urn:maxflat:stereo", ARDOUR.PluginType.LV2, "")
assert(track:add_processor_by_index(processor, 0, nil, true) == 0)

local frequency = 4 -- its place among the controls
local _, points = ARDOUR.LuaAPI.plugin_automation(processor, frequency)
points:add(Temporal.timepos_t(0), 1000, false, false)
local port = processor:to_insert():plugin(0):nth_parameter(frequency, false)
processor:to_automatable()
	:automation_control(Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port), false)
	:set_automation_state(ARDOUR.AutoState.Play)

assert(session:save_state("") == 0)
print(("window P-%s-%s saved"):format(track:to_stateful():id():to_s(),
	processor:to_stateful():id():to_s()))
io.stdout:flush()
