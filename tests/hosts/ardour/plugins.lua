-- FOLDER: prints each plugin as the plugin manager lists it.
local project = require("project")

project.create_empty()
for plugin in ARDOUR.LuaAPI.list_plugins():iter() do
	print(plugin.unique_id .. " is " .. plugin.name .. " by " .. plugin.creator)
end
project.close()
