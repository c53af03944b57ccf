ardour { type = "dsp", name = "Notes", description = "C4, then C5 after 1 s and G3 after 2 s" }

local notes = { [0] = 60, 72, 55 }
local playing

function dsp_ioconfig() return { { midi_in = 1, midi_out = 1, audio_in = 0, audio_out = 0 } } end

function dsp_run()
	local note = Session:transport_rolling() and notes[Session:transport_sample() // 48000]
	if note and note ~= playing then midiout[1] = { time = 1, data = { 0x90, note, 100 } } end
	playing = note
end
