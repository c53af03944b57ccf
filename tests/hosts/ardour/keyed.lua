-- FOLDER LEFT RIGHT BOTH: a tone through the keyed plugin on each side. "unconnected" exports the
-- second and third second with the assignments BOTH. "keyed" exports all three with LEFT and RIGHT,
-- and with the noise and the notes of a MIDI track on each side-chain.
local project = require("project")

local noise = project.create(1)
noise:output():disconnect_all(nil)
local keyboard = project.midi_track("keyboard")
project.add_generator(keyboard, "Notes")

local tracks, processors = {}, {}
for side = 0, 1 do
	local track = project.audio_track("tone" .. side, 2, 2)
	project.add_generator(track, "Tone")
	processors[side] = project.add_plugin(track, "urn:maxflat:keyed")
	project.set(processors[side], arg[4])
	project.listen(track, side)
	tracks[side] = track
end
project.set_range(48000, 3 * 48000)
project.save("unconnected")

for side, processor in pairs(processors) do
	ARDOUR.LuaAPI.reset_processor_to_default(processor)
	project.set(processor, arg[2 + side])

	-- What its pin dialog does.
	local insert = processor:to_insert()
	assert(tracks[side]:add_sidechain(processor))
	local sidechain = insert:sidechain_input()
	local midi = ARDOUR.DataType("midi")
	project.connect(noise:output():audio(0), sidechain:audio(0))
	assert(sidechain:add_port("", nil, midi) == 0)
	project.connect(keyboard:output():midi(0), sidechain:midi(0))
	local pins = insert:input_map(0)
	pins:set(midi, 0, 0)
	insert:set_input_map(0, pins)
end
project.set_range(0, 3 * 48000)
project.save("keyed")
project.close()
