-- What the other scripts here share: a project in the folder that is their first argument, with a
-- second of recorded noise.
local project = {}

local from_ui = ARDOUR.TransportRequestSource.TRS_UI
local no_group = PBD.GroupControlDisposition.NoGroup
local last = ARDOUR.PresentationInfo.max_order
local session

local function wait_until(condition)
	while not condition() do ARDOUR.LuaAPI.usleep(10000) end
end

function project.audio_track(name, inputs, outputs)
	return session:new_audio_track(inputs, outputs, nil, 1, name, last, ARDOUR.TrackMode.Normal,
		true):front()
end

function project.midi_track(name)
	local one_port = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
	return session:new_midi_track(one_port, one_port, false, ARDOUR.PluginInfo(), nil, nil, 1, name,
		last, ARDOUR.TrackMode.Normal, false):front()
end

function project.region_of(track)
	return track:playlist():region_list():table()[1]
end

-- Headless Ardour cannot import audio, so the dummy sound card supplies it.
local function record(track)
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
end

function project.create_empty()
	AudioEngine:set_backend("None (Dummy)", "", ""):set_device_name("Uniform White Noise")
	session = create_session(arg[1], "empty", 48000)
end

-- Returns the track with the noise, which plays into the master bus. Later ones are not connected.
function project.create(channels)
	project.create_empty()
	local track = project.audio_track("noise", channels, channels)
	record(track)
	project.set_range(0, 48000)
	local region = project.region_of(track):to_audioregion()
	region:set_fade_in_active(false)
	region:set_fade_out_active(false)
	ARDOUR.config():set_output_auto_connect(ARDOUR.AutoConnectOption.ManualConnect)
	return track
end

function project.connect(port, to)
	assert(port:connect(to:name()) == 0)
end

-- Plays the track's first output on the left (0) or the right (1) of the export.
function project.listen(track, side)
	project.connect(track:output():audio(0), session:master_out():input():audio(side))
end

local function append(track, processor, name)
	assert(not processor:isnil(), "Ardour does not find " .. name)
	assert(track:add_processor_by_index(processor, -1, nil, true) == 0)
	return processor
end

function project.add_plugin(track, uri)
	print("Loading a plugin.") -- From here on, run.py lets any failure stand.
	return append(track, ARDOUR.LuaAPI.new_plugin(session, uri, ARDOUR.PluginType.LV2, ""), uri)
end

-- One of those in processors/.
function project.add_generator(track, name)
	return append(track, ARDOUR.LuaAPI.new_luaproc(session, name), name)
end

-- Ardour's scripts know controls by their names.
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

-- Takes "NAME=VALUE;" to set a control and "NAME@FRAME=VALUE;" to automate it, any number of them.
function project.set(processor, assignments)
	for name, frame, value in assignments:gmatch("([^@=;]+)@?(%d*)=([^;]+);") do
		local number = parameter_named(processor, name)
		if frame == "" then
			assert(ARDOUR.LuaAPI.set_processor_param(processor, number, tonumber(value)))
		else
			automate(processor, number, tonumber(frame), tonumber(value))
		end
	end
end

-- What an export covers, in frames.
function project.set_range(first, beyond)
	assert(session:locations():session_range_location()
		:set(Temporal.timepos_t(first), Temporal.timepos_t(beyond)) == 0)
end

function project.save(snapshot)
	assert(session:save_state(snapshot, false, false, false) == 0)
end

function project.close()
	close_session()
	print("The project is closed.")
end

return project
