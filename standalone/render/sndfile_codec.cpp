#include "standalone/render/codecs.hpp"

#include <sndfile.hh>

#include <mutex>
#include <stdexcept>

namespace maxflat {
namespace {

/// libsndfile at work on a ByteFile, which to it begins at the present position.
class SoundFile {
public:
    SoundFile(ByteFile& file, int mode, int format = 0, const SoundFormat& sound = {})
        : bytes(file), start_(file.position()), handle(open(mode, format, sound)) {
        bytes.check();
    }

    ByteFile& bytes;

private:
    static SoundFile& self(void* file) noexcept { return *static_cast<SoundFile*>(file); }

    SndfileHandle open(int mode, int format, const SoundFormat& sound) {
        // libsndfile keeps the state of a file that it is opening in globals.
        static std::mutex opening;
        const std::scoped_lock lock(opening);
        return {io_, this, mode, format, static_cast<int>(sound.channels), sound.rate_hz};
    }

    std::int64_t start_;
    SF_VIRTUAL_IO io_{
        .get_filelen = [](void* file) { return self(file).bytes.size() - self(file).start_; },
        .seek =
            [](sf_count_t offset, int whence, void* file) {
                const std::int64_t start = self(file).start_;
                return self(file).bytes.seek(offset + (whence == SEEK_SET ? start : 0), whence) -
                       start;
            },
        .read =
            [](void* data, sf_count_t count, void* file) {
                return static_cast<sf_count_t>(
                    self(file).bytes.read(std::span(static_cast<char*>(data), count)));
            },
        .write =
            [](const void* data, sf_count_t count, void* file) {
                self(file).bytes.write(std::string_view(static_cast<const char*>(data), count));
                return count;
            },
        .tell = [](void* file) { return self(file).bytes.position() - self(file).start_; },
    };

public:
    SndfileHandle handle;
};

/// WAV's samples are little-endian, and those of 8 bits unsigned.
int raw_format(const SampleFormat& samples, bool is_wave) noexcept {
    return SF_FORMAT_RAW | (is_wave ? SF_ENDIAN_LITTLE : SF_ENDIAN_BIG) |
           (is_wave && samples.bits == 8 ? SF_FORMAT_PCM_U8 : samples.sndfile_code);
}

struct SndfileDecoder : Decoder, SoundFile {
    using SoundFile::SoundFile;

    std::size_t read(float* samples, std::size_t frames) override {
        const sf_count_t count = handle.readf(samples, static_cast<sf_count_t>(frames));
        damage = handle.error() != 0 ? "it is damaged: its samples cannot be decoded" : "";
        return count;
    }
};

struct SndfileEncoder : Encoder, SoundFile {
    using SoundFile::SoundFile;

    void write(const Block& block, Quantiser& quantiser) override {
        const std::size_t step = block.channels();
        const int code = handle.format() & SF_FORMAT_SUBMASK;
        const bool takes_floats = code == SF_FORMAT_FLOAT || code == SF_FORMAT_DOUBLE;
        takes_floats ? floats.resize(step * Block::capacity)
                     : integers.resize(step * Block::capacity);
        for (std::size_t channel = 0; channel < step; ++channel) {
            const std::span<const float> samples = block[channel];
            for (std::size_t i = 0; takes_floats && i < samples.size(); ++i) {
                floats[i * step + channel] = samples[i];
            }
            if (!takes_floats) {
                quantiser.convert(samples, &integers[channel], step);
            }
        }
        if (code == SF_FORMAT_ULAW || code == SF_FORMAT_ALAW) {
            // These are symmetrical, so the lowest integer has no code.
            std::ranges::replace(integers, INT32_MIN, INT32_MIN + 0x10000);
        }
        const auto frames = static_cast<sf_count_t>(block.frames());
        if (frames != (takes_floats ? handle.writef(floats.data(), frames)
                                    : handle.writef(integers.data(), frames))) {
            throw std::runtime_error(handle.strError());
        }
    }

    void finish() override { handle = {}; }

    std::vector<float> floats;
    std::vector<std::int32_t> integers;
};

} // namespace

std::unique_ptr<Decoder> sndfile_decoder(ByteFile& file) {
    file.seek(0);
    auto decoder = std::make_unique<SndfileDecoder>(file, SFM_READ);
    const SndfileHandle& handle = decoder->handle;
    const int code = handle.format() & SF_FORMAT_SUBMASK;
    const SampleFormat* samples = find_sample_format(
        &SampleFormat::sndfile_code, code == SF_FORMAT_PCM_U8 ? SF_FORMAT_PCM_S8 : code);
    decoder->format = {handle.samplerate(), static_cast<std::size_t>(handle.channels()),
                       samples != nullptr          ? samples->name
                       : code == SF_FORMAT_DWVW_24 ? "24"
                                                   : "16"};
    decoder->format.frames = handle.frames();
    decoder->format.is_lossy = code >= SF_FORMAT_VORBIS && (code & 0xF0) != SF_FORMAT_ALAC_16;
    return handle.channels() > 0 && handle.error() == 0 ? std::move(decoder) : nullptr;
}

std::unique_ptr<Decoder> pcm_decoder(ByteFile& file, const SoundFormat& sound,
                                     const SampleFormat& samples) {
    const std::int64_t start = file.position();
    auto decoder =
        std::make_unique<SndfileDecoder>(file, SFM_READ, raw_format(samples, true), sound);
    decoder->format = sound;
    if (file.size() != ByteFile::endless) {
        decoder->format.frames = (file.size() - start) / (sound.channels * samples.bytes);
    }
    return decoder->handle.rawHandle() != nullptr ? std::move(decoder) : nullptr;
}

std::unique_ptr<Encoder> sndfile_encoder(ByteFile& file, const Encoding& encoding) {
    const Container container = encoding.type.container;
    const bool is_wave = container == Container::wave || container == Container::wave64;
    const int format = container == Container::flac ? SF_FORMAT_FLAC | encoding.samples.sndfile_code
                                                    : raw_format(encoding.samples, is_wave);
    auto encoder = std::make_unique<SndfileEncoder>(file, SFM_WRITE, format, encoding.sound);
    if (encoder->handle.rawHandle() != nullptr) {
        // Now, or a FLAC file without samples would get none.
        encoder->handle.command(SFC_UPDATE_HEADER_NOW, nullptr, 0);
    }
    return encoder->handle.rawHandle() != nullptr && encoder->handle.error() == 0
               ? std::move(encoder)
               : nullptr;
}

} // namespace maxflat
