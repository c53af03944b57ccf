-- FOLDER URI...: prints each entry of the menus that Ardour makes for these plugins' controls.
local project = require("project")

project.create_empty()
for number = 2, #arg do
	local track = project.audio_track("track" .. number, 2, 2)
	local plugin = project.add_plugin(track, arg[number]):to_insert():plugin(0)
	for port = 0, plugin:parameter_count() - 1 do
		if plugin:parameter_is_control(port) then
			local _, results = plugin:get_parameter_descriptor(port, ARDOUR.ParameterDescriptor())
			for label, value in pairs(ARDOUR.LuaAPI.desc_scale_points(results[2])) do
				print(string.format("%s %s %d: %s", arg[number], results[2].label, value, label))
			end
		end
	end
end
project.close()
