-- FOLDER LEFT RIGHT BEATS UNIT TEMPOS RANGES: a tone through the mono plugin on each side, with
-- those assignments, in this metre. TEMPOS is "QUARTER=QUARTERS_A_MINUTE;...". For each
-- "NAME=FIRST-BEYOND;" of RANGES it saves a snapshot that exports those frames.
local project = require("project")

project.create(1):output():disconnect_all(nil)
for side = 0, 1 do
	local track = project.audio_track("tone" .. side, 1, 1)
	project.add_generator(track, "Tone")
	project.set(project.add_plugin(track, "urn:maxflat:mono"), arg[2 + side])
	project.listen(track, side)
end

local map = Temporal.TempoMap.write_copy()
map:set_meter(Temporal.Meter(tonumber(arg[4]), tonumber(arg[5])), Temporal.timepos_t(0))
for quarter, tempo in arg[6]:gmatch("(%d+)=([^;]+);") do
	map:set_tempo(Temporal.Tempo(tonumber(tempo), tonumber(tempo), 4),
		Temporal.timepos_t.from_ticks(tonumber(quarter) * Temporal.ticks_per_beat))
end
Temporal.TempoMap.update(map)

for name, first, beyond in arg[7]:gmatch("([^=;]+)=(%d+)-(%d+);") do
	project.set_range(tonumber(first), tonumber(beyond))
	project.save(name)
end
project.close()
