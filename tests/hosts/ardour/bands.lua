-- FOLDER SCRIPT URI FIRST SECOND: the noise through a crossover, whose bands the example SCRIPT puts
-- on buses. It runs with the assignments FIRST, and again with SECOND. "subtracted" has an
-- inverted copy beside the buses. "weighted" has the buses alone, each half
-- as loud as the one below it.
local project = require("project")

local noise = project.create(2)
local plain = project.audio_track("plain", 2, 2)
local region = ARDOUR.RegionFactory.clone_region(project.region_of(noise), true, false)
plain:playlist():add_region(region, Temporal.timepos_t(0), 1, false)
for side = 0, 1 do
	project.connect(plain:output():audio(side), Session:master_out():input():audio(side))
end

-- As a user has them.
ARDOUR.config():set_output_auto_connect(ARDOUR.AutoConnectOption.AutoConnectMaster)
noise:set_strict_io(true)

-- Headless Ardour has no editor, so this stands in for one with both tracks selected.
local selected = ARDOUR.RouteListPtr()
selected:push_back(plain)
selected:push_back(noise)
Editor = { get_selection = function()
	return { tracks = { routelist = function() return selected end } }
end }
function ardour(description) assert(description.type == "EditorAction") end
dofile(arg[2])

local crossover = project.add_plugin(noise, arg[3])
for i = 4, 5 do
	project.set(crossover, arg[i])
	ARDOUR.LuaAPI.usleep(200000)
	factory()()
end

for side = 0, 1 do plain:phase_control():set_phase_invert(side, true) end
project.save("subtracted")
plain:gain_control():set_value(0, PBD.GroupControlDisposition.NoGroup)
for route in Session:get_routes():iter() do
	local band = route:name():match("^noise band (%d)$")
	if band then
		print("There is a bus for band " .. band)
		route:gain_control():set_value(0.5 ^ (band - 1), PBD.GroupControlDisposition.NoGroup)
	end
end
project.save("weighted")
project.close()
