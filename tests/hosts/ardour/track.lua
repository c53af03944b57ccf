-- FOLDER CHANNELS URI ASSIGNMENTS...: the noise through the plugin, saved as "1" with the first
-- assignments, as "2" with the second, and so on.
local project = require("project")

local track = project.create(tonumber(arg[2]))
for i = 4, #arg do
	local processor = project.add_plugin(track, arg[3])
	project.set(processor, arg[i])
	project.save(tostring(i - 3))
	assert(track:remove_processor(processor, nil, true) == 0)
end
project.close()
