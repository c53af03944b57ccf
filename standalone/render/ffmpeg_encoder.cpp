#include "standalone/render/codecs.hpp"
#include "standalone/render/ffmpeg.hpp"
#include "text/spelling.hpp"

namespace maxflat {
namespace {

using namespace ffmpeg;

constexpr std::int64_t default_bit_rate_per_channel = 96'000;
/// LAME's V2, which is about 190 kbit/s for stereo music.
constexpr int default_mp3_quality = 2;

AVSampleFormat sample_format_for(const Encoding& encoding) {
    const std::string_view codec = encoding.type.codec;
    const AVSampleFormat packed = encoding.type.is_lossy()      ? AV_SAMPLE_FMT_FLT
                                  : encoding.samples.bits == 16 ? AV_SAMPLE_FMT_S16
                                                                : AV_SAMPLE_FMT_S32;
    return codec == "opus" || codec == "flac" ? packed : av_get_planar_sample_fmt(packed);
}

/// Null if the codec cannot take this sound.
Pointer<AVCodecContext> open_codec(const Encoding& encoding, std::uint32_t speakers) {
    const std::string name(encoding.type.codec);
    const std::string library = name == "mp3" ? "libmp3lame" : name == "opus" ? "libopus" : name;
    const AVCodec* found = avcodec_find_encoder_by_name(library.c_str());
    if (found == nullptr) {
        throw std::runtime_error("this system's FFmpeg lacks the encoder " + library);
    }
    Pointer<AVCodecContext> codec(allocated(avcodec_alloc_context3(found)));
    const auto channels = static_cast<int>(encoding.sound.channels);
    const bool is_usual = channels <= 2 || are_usual_speakers(speakers);
    // Unnamed tracks must not be given an LFE, of which a lossy codec keeps only the bass.
    const bool may_assume = name != "opus" && speakers == 0 && (channels < 6 || name != "aac");
    speakers = is_usual || may_assume ? usual_speakers(channels) : name == "opus" ? 0 : speakers;
    if (name == "aac" && speakers == 0) {
        return nullptr;
    }
    codec->ch_layout = {speakers != 0 ? AV_CHANNEL_ORDER_NATIVE : AV_CHANNEL_ORDER_UNSPEC,
                        channels,
                        {speakers},
                        nullptr};
    codec->sample_rate = encoding.sound.rate_hz;
    codec->time_base = {1, codec->sample_rate};
    codec->sample_fmt = sample_format_for(encoding);
    codec->bits_per_raw_sample = encoding.samples.bits;
    codec->flags |= AV_CODEC_FLAG_GLOBAL_HEADER | AV_CODEC_FLAG_BITEXACT;
    codec->bit_rate =
        encoding.bit_rate != 0 ? encoding.bit_rate : channels * default_bit_rate_per_channel;
    if (name == "opus" && channels > 2) {
        check(av_opt_set_int(codec->priv_data, "mapping_family", is_usual ? 1 : 255, 0));
    } else if (name == "mp3" && encoding.bit_rate == 0) {
        codec->flags |= AV_CODEC_FLAG_QSCALE;
        codec->global_quality = default_mp3_quality * FF_QP2LAMBDA;
    } else if (name == "mp3") {
        // The constant bit rates are all multiples of 8 kbit/s. Any other is met on average.
        check(av_opt_set_int(codec->priv_data, "abr", encoding.bit_rate % 8000 != 0 ? 1 : 0, 0));
    }
    return avcodec_open2(codec.get(), found, nullptr) == 0 ? std::move(codec) : nullptr;
}

/// What TagLib cannot write into MP4: the chapters, and a recording's time and place.
void add_mp4_metadata(const Metadata& metadata, AVRational frame_time, AVFormatContext& container) {
    for (const auto& [name, texts] : metadata.tags.fields) {
        av_dict_set(&container.metadata, plain(name).c_str(), texts.empty() ? "" : texts[0].c_str(),
                    0);
    }
    container.chapters = static_cast<AVChapter**>(
        allocated(av_calloc(metadata.chapters.size() + 1, sizeof(AVChapter*))));
    for (const Marker& marker : metadata.chapters) {
        auto* chapter = static_cast<AVChapter*>(allocated(av_malloc(sizeof(AVChapter))));
        *chapter = {container.nb_chapters, frame_time, marker.start, marker.end, nullptr};
        container.chapters[container.nb_chapters++] = chapter;
        av_dict_set(&chapter->metadata, "title", marker.name.c_str(), 0);
    }
}

class FfmpegEncoder : public Encoder {
public:
    FfmpegEncoder(ByteFile& file, Pointer<AVCodecContext> codec, Container type,
                  const Metadata& metadata)
        : io_(open_io(file, true)), codec_(std::move(codec)) {
        const char* muxer = type == Container::mp3 ? "mp3" : type == Container::mp4 ? "mp4" : "ogg";
        AVFormatContext* container = nullptr;
        check(avformat_alloc_output_context2(&container, nullptr, muxer, nullptr));
        container_.reset(container);
        container->pb = io_.get();
        container->flags |= AVFMT_FLAG_BITEXACT;
        AVStream* stream = allocated(avformat_new_stream(container, nullptr));
        check(avcodec_parameters_from_context(stream->codecpar, codec_.get()));
        if (type == Container::mp3) {
            check(av_opt_set_int(container->priv_data, "id3v2_version", 0, 0));
        } else if (type == Container::mp4) {
            check(av_opt_set(container->priv_data, "brand", "M4A ", 0));
            // The length is stated in this unit, which is otherwise a millisecond.
            check(av_opt_set_int(container->priv_data, "movie_timescale", codec_->sample_rate, 0));
            add_mp4_metadata(metadata, codec_->time_base, *container);
        }
        check(avformat_write_header(container, nullptr));
        frame_->format = codec_->sample_fmt;
        frame_->nb_samples = codec_->frame_size;
        frame_->pts = 0;
        check(av_channel_layout_copy(&frame_->ch_layout, &codec_->ch_layout));
        check(av_frame_get_buffer(frame_.get(), 0));
    }

    void write(const Block& block, Quantiser& quantiser) override {
        for (std::size_t done = 0; done < block.frames();) {
            const auto count =
                std::min<std::size_t>(codec_->frame_size - filled_, block.frames() - done);
            check(av_frame_make_writable(frame_.get()));
            for (std::size_t channel = 0; channel < block.channels(); ++channel) {
                put(channel, block[channel].subspan(done, count), quantiser);
            }
            done += count;
            filled_ += static_cast<int>(count);
            if (filled_ == codec_->frame_size) {
                send_frame();
            }
        }
    }

    void finish() override {
        if (filled_ != 0) {
            send_frame();
        }
        encode(nullptr);
        check(av_write_trailer(container_.get()));
    }

private:
    /// One channel's samples, after those that the frame has.
    void put(std::size_t channel, std::span<const float> samples, Quantiser& quantiser) {
        const bool is_planar = av_sample_fmt_is_planar(codec_->sample_fmt) != 0;
        const std::size_t step = is_planar ? 1 : codec_->ch_layout.nb_channels;
        void* plane = frame_->extended_data[is_planar ? channel : 0];
        const AVSampleFormat format = av_get_packed_sample_fmt(codec_->sample_fmt);
        if (format != AV_SAMPLE_FMT_FLT) {
            quantiser.convert(samples, integers_.data(), 1);
        }
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const std::size_t place = (filled_ + i) * step + (is_planar ? 0 : channel);
            if (format == AV_SAMPLE_FMT_FLT) {
                static_cast<float*>(plane)[place] = quantiser.pass(samples[i]);
            } else if (format == AV_SAMPLE_FMT_S32) {
                static_cast<std::int32_t*>(plane)[place] = integers_[i];
            } else {
                static_cast<std::int16_t*>(plane)[place] =
                    static_cast<std::int16_t>(integers_[i] >> 16);
            }
        }
    }

    void send_frame() {
        frame_->nb_samples = std::exchange(filled_, 0);
        encode(frame_.get());
        frame_->pts += frame_->nb_samples;
    }

    /// No frame means the end.
    void encode(const AVFrame* frame) {
        check(avcodec_send_frame(codec_.get(), frame));
        int result = 0;
        while ((result = avcodec_receive_packet(codec_.get(), packet_.get())) == 0) {
            av_packet_rescale_ts(packet_.get(), codec_->time_base,
                                 container_->streams[0]->time_base);
            check(av_write_frame(container_.get(), packet_.get()));
        }
        check(result == AVERROR(EAGAIN) || result == AVERROR_EOF ? 0 : result);
    }

    Pointer<AVIOContext> io_;
    Pointer<AVCodecContext> codec_;
    Pointer<AVFormatContext> container_;
    Pointer<AVPacket> packet_{allocated(av_packet_alloc())};
    Pointer<AVFrame> frame_{allocated(av_frame_alloc())};
    int filled_ = 0;
    std::array<std::int32_t, Block::capacity> integers_{};
};

} // namespace

std::unique_ptr<Encoder> ffmpeg_encoder(ByteFile& file, const Encoding& encoding,
                                        const Metadata& metadata) {
    Pointer<AVCodecContext> codec = open_codec(encoding, metadata.speakers);
    return codec ? std::make_unique<FfmpegEncoder>(file, std::move(codec), encoding.type.container,
                                                   metadata)
                 : nullptr;
}

} // namespace maxflat
