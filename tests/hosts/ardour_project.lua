-- ardour7-lua ardour_project.lua FOLDER CHANNELS URI [NAME=VALUE]... [NAME@FRAME=VALUE]...
-- Records a second of noise and saves it as the snapshot "dry". Then adds the plugin, sets or
-- automates the controls of these names, and saves that as "wet".
local folder, channels, uri = arg[1], tonumber(arg[2]), arg[3]
local from_ui = ARDOUR.TransportRequestSource.TRS_UI
local no_group = PBD.GroupControlDisposition.NoGroup

local function wait_until(condition)
	while not condition() do ARDOUR.LuaAPI.usleep(10000) end
end

-- Headless Ardour cannot import audio, so the dummy sound card supplies it.
local function record_noise(session)
	local track = session:new_audio_track(channels, 2, nil, 1, "noise",
		ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, true):front()
	track:rec_enable_control():set_value(1, no_group)
	wait_until(function() return track:rec_enable_control():get_value() == 1 end)
	session:maybe_enable_record()
	session:request_roll(from_ui)
	wait_until(function() return session:transport_sample() >= 48000 end)
	session:request_stop(false, false, from_ui)
	wait_until(function()
		return not session:transport_rolling() and session:current_end_sample() >= 48000
	end)
	track:rec_enable_control():set_value(0, no_group)
	wait_until(function() return track:rec_enable_control():get_value() == 0 end)
	return track
end

local function parameter_named(processor, name)
	local plugin = processor:to_insert():plugin(0)
	for number = 0, plugin:parameter_count() - 1 do
		local port, results = plugin:nth_parameter(number, false)
		if results[2] and plugin:parameter_label(port) == name then return number end
	end
	error("no control is named " .. name)
end

local function automate(processor, number, frame, value)
	local automation, points = ARDOUR.LuaAPI.plugin_automation(processor, number)
	points:set_interpolation(Evoral.InterpolationStyle.Discrete)
	-- Ardour splits the block at every point, but reads the old value at the point where it steps.
	if frame > 0 then points:add(Temporal.timepos_t(frame - 25), value, false, false) end
	points:add(Temporal.timepos_t(frame), value, false, false)
	local port = processor:to_insert():plugin(0):nth_parameter(number, false)
	local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port)
	processor:to_automatable():automation_control(parameter, false)
		:set_automation_state(ARDOUR.AutoState.Play)
end

AudioEngine:set_backend("None (Dummy)", "", ""):set_device_name("Uniform White Noise")
local session = create_session(folder, "dry", 48000)
local track = record_noise(session)
assert(session:save_state("") == 0)

local processor = ARDOUR.LuaAPI.new_plugin(session, uri, ARDOUR.PluginType.LV2, "")
assert(not processor:isnil(), "Ardour does not find " .. uri)
assert(track:add_processor_by_index(processor, 0, nil, true) == 0)
for i = 4, #arg do
	local name, frame, value = arg[i]:match("^([^@=]+)@?(%d*)=(.+)$")
	local number = parameter_named(processor, name)
	if frame == "" then
		assert(ARDOUR.LuaAPI.set_processor_param(processor, number, tonumber(value)))
	else
		automate(processor, number, tonumber(frame), tonumber(value))
	end
end
assert(session:save_state("wet", false, false, false) == 0)
close_session()
