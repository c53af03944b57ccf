-- FOLDER URI LEFT RIGHT: on each side, the noise through the plugin with those assignments, beside
-- a plain copy. Saves that as "added", and with the copies inverted as "subtracted".
local project = require("project")

local noise = project.create(1)
noise:output():disconnect_all(nil)
local recording = project.region_of(noise)

local function copy(name, side)
	local track = project.audio_track(name .. side, 1, 1)
	local region = ARDOUR.RegionFactory.clone_region(recording, true, false)
	track:playlist():add_region(region, Temporal.timepos_t(0), 1, false)
	project.listen(track, side)
	return track
end

local plain = {}
for side = 0, 1 do
	project.set(project.add_plugin(copy("filtered", side), arg[2]), arg[3 + side])
	plain[side] = copy("plain", side)
end
project.save("added")
for side = 0, 1 do plain[side]:phase_control():set_phase_invert(0, true) end
project.save("subtracted")
project.close()
