ardour { type = "dsp", name = "Tone", description = "A quarter of the rate, at full scale" }

local cycle = { 0, 1, 0, -1 }
local frame = 0

function dsp_ioconfig() return { { audio_in = -1, audio_out = -1 } } end

function dsp_run(inputs, outputs, frames)
	local samples = {}
	for i = 1, frames do samples[i] = cycle[(frame + i) % 4 + 1] end
	frame = frame + frames
	for _, output in ipairs(outputs) do output:set_table(samples, frames) end
end
