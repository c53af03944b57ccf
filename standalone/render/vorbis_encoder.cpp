#include "standalone/render/codecs.hpp"

#include <vorbis/vorbisenc.h>

#include <array>
#include <random>

namespace maxflat {
namespace {

/// About 190 kbit/s for stereo music.
constexpr float default_quality = 0.6F;

/// Vorbis has the centre second and the LFE last. These are the places of WAV's channels.
constexpr std::array<std::string_view, 9> channel_places{
    "", "", "", "021", "", "02134", "021534", "0216534", "02175634"};

class VorbisEncoder : public Encoder {
public:
    explicit VorbisEncoder(ByteFile& file) : file_(file) { vorbis_info_init(&info_); }
    VorbisEncoder(const VorbisEncoder&) = delete;
    VorbisEncoder& operator=(const VorbisEncoder&) = delete;

    ~VorbisEncoder() override {
        ogg_stream_clear(&stream_);
        vorbis_block_clear(&block_);
        vorbis_dsp_clear(&state_);
        vorbis_info_clear(&info_);
    }

    bool start(int channels, int rate, long nominal_bitrate) {
        // With six channels coupled, the encoder would keep only the bass of the LFE's.
        int is_coupled = channels == 6 ? 0 : 1;
        if ((nominal_bitrate != 0
                 ? vorbis_encode_setup_managed(&info_, channels, rate, -1, nominal_bitrate, -1)
                 : vorbis_encode_setup_vbr(&info_, channels, rate, default_quality)) != 0 ||
            vorbis_encode_ctl(&info_, OV_ECTL_COUPLING_SET, &is_coupled) != 0 ||
            vorbis_encode_ctl(&info_, OV_ECTL_RATEMANAGE2_SET, nullptr) != 0 ||
            vorbis_encode_setup_init(&info_) != 0 || vorbis_analysis_init(&state_, &info_) != 0) {
            return false;
        }
        vorbis_block_init(&state_, &block_);
        ogg_stream_init(&stream_, static_cast<int>(std::random_device()()));
        vorbis_comment no_comments{};
        std::array<ogg_packet, 3> headers{};
        vorbis_analysis_headerout(&state_, &no_comments, headers.data(), &headers[1], &headers[2]);
        for (ogg_packet& header : headers) {
            ogg_stream_packetin(&stream_, &header);
        }
        write_pages(ogg_stream_flush);
        return true;
    }

    void write(const Block& block, Quantiser& quantiser) override {
        const auto frames = static_cast<int>(block.frames());
        const std::string_view places =
            block.channels() <= 8 ? channel_places[block.channels()] : "";
        float** buffers = vorbis_analysis_buffer(&state_, frames);
        for (std::size_t channel = 0; channel < block.channels(); ++channel) {
            std::ranges::transform(block[channel],
                                   buffers[places.empty() ? channel : places[channel] - '0'],
                                   [&](float sample) { return quantiser.pass(sample); });
        }
        if (frames != 0) {
            encode(frames);
        }
    }

    void finish() override { encode(0); }

private:
    /// No frames means the end.
    void encode(int frames) {
        vorbis_analysis_wrote(&state_, frames);
        for (ogg_packet packet{}; vorbis_analysis_blockout(&state_, &block_) == 1;) {
            vorbis_analysis(&block_, &packet);
            ogg_stream_packetin(&stream_, &packet);
            write_pages(ogg_stream_pageout);
        }
    }

    void write_pages(int (*next_page)(ogg_stream_state*, ogg_page*)) {
        for (ogg_page page{}; next_page(&stream_, &page) != 0;) {
            file_.write(std::string_view(reinterpret_cast<char*>(page.header), page.header_len));
            file_.write(std::string_view(reinterpret_cast<char*>(page.body), page.body_len));
        }
    }

    ByteFile& file_;
    vorbis_info info_{};
    vorbis_dsp_state state_{};
    vorbis_block block_{};
    ogg_stream_state stream_{};
};

} // namespace

std::unique_ptr<Encoder> vorbis_encoder(ByteFile& file, const Encoding& encoding) {
    auto encoder = std::make_unique<VorbisEncoder>(file);
    const auto channels = static_cast<int>(encoding.sound.channels);
    return encoder->start(channels, encoding.sound.rate_hz, encoding.bit_rate) ? std::move(encoder)
                                                                               : nullptr;
}

} // namespace maxflat
