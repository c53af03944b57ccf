#include "standalone/render/chunks.hpp"
#include "standalone/render/codecs.hpp"
#include "standalone/render/ffmpeg.hpp"
#include "text/numbers.hpp"

namespace maxflat {
namespace {

using namespace ffmpeg;

/// Only containers that hold their own sound: no playlist, and nothing that names another file.
constexpr const char* allowed_containers =
    "wav,w64,aiff,caf,au,flac,ogg,mov,matroska,wv,ape,tta,tak,shn,mpc,mpc8,dsf,asf,avi,flv,mxf,nut,"
    "rm,dv,amr,mp3,aac,loas,ac3,eac3,dts,truehd,mpeg,mpegts";
constexpr const char* broadcast_containers = "mp3,aac,loas,ac3,eac3,dts,truehd,mpeg,mpegts";
/// Those that state their exact number of frames.
constexpr const char* counting_containers = "flac,wv,ape,tta,tak";
/// Tags that describe the old file rather than its sound.
constexpr const char* technical_tags = "encoder,major_brand,minor_version,compatible_brands,"
                                       "handler_name,vendor_id,duration,iTunSMPB,location-eng";
constexpr int opus_rate_hz = 48000;

std::string_view sample_format_name(const AVCodecContext& codec, bool is_lossy) {
    const AVSampleFormat format = av_get_packed_sample_fmt(codec.sample_fmt);
    const int bits = codec.bits_per_raw_sample > 0 ? codec.bits_per_raw_sample
                                                   : 8 * av_get_bytes_per_sample(format);
    if (codec.codec_id == AV_CODEC_ID_PCM_MULAW || codec.codec_id == AV_CODEC_ID_PCM_ALAW) {
        return codec.codec_id == AV_CODEC_ID_PCM_MULAW ? "ulaw" : "alaw";
    }
    if (!is_lossy && (format == AV_SAMPLE_FMT_FLT || format == AV_SAMPLE_FMT_DBL)) {
        return format == AV_SAMPLE_FMT_FLT ? "float" : "double";
    }
    return is_lossy ? "16" : bits <= 8 ? "8" : bits <= 16 ? "16" : bits <= 24 ? "24" : "32";
}

/// Opus always decodes at 48 kHz. Its header names the rate of what was encoded.
int original_opus_rate(const AVCodecParameters& codec) {
    const std::string_view header(reinterpret_cast<char*>(codec.extradata), codec.extradata_size);
    const auto named_hz = static_cast<int>(number_in(header, 12, 4));
    for (const int rate_hz : {8000, 12000, 16000, 24000}) {
        if (named_hz > 0 && named_hz <= rate_hz) {
            return rate_hz;
        }
    }
    return opus_rate_hz;
}

/// Those that TagLib has not found, perhaps under another name.
void add_tags(const AVDictionary* found, Tags& tags) {
    for (const AVDictionaryEntry* tag = nullptr;
         (tag = av_dict_get(found, "", tag, AV_DICT_IGNORE_SUFFIX)) != nullptr;) {
        const std::vector<std::string> value{tag->value};
        if (av_match_name(tag->key, technical_tags) == 0 && value.front() != "und" &&
            std::ranges::none_of(tags.fields, [&](auto& it) {
                return it.second == value && value[0].size() > 12;
            })) {
            tags.add(field_name(tag->key), tag->value);
        }
    }
}

class FfmpegDecoder : public Decoder {
public:
    explicit FfmpegDecoder(ByteFile& file) : io_(open_io(file, false)) {}

    bool open_container() {
        AVFormatContext* opened = allocated(avformat_alloc_context());
        opened->pb = io_.get();
        opened->format_whitelist = allocated(av_strdup(allowed_containers));
        opened->protocol_whitelist = allocated(av_strdup("none"));
        // Without a name, the type is told by the content alone. A score of 1 is a wild guess.
        avformat_open_input(&opened, "", nullptr, nullptr);
        container_.reset(opened);
        if (opened == nullptr || opened->probe_score <= 1) {
            return false;
        }
        avformat_find_stream_info(opened, nullptr);
        is_broadcast = is_one_of(broadcast_containers);
        return true;
    }

    bool open_codec() {
        for (AVStream* stream : std::span(container_->streams, container_->nb_streams)) {
            const auto rank = [](const AVStream* it) {
                return it->disposition & AV_DISPOSITION_DEFAULT;
            };
            if (stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO &&
                (stream_ == nullptr || rank(stream) > rank(stream_))) {
                stream_ = stream;
            }
        }
        if (stream_ == nullptr) {
            throw std::runtime_error(
                "it has no sound, or is truncated or damaged before the sound");
        }
        const AVCodec* codec = avcodec_find_decoder(stream_->codecpar->codec_id);
        if (codec == nullptr) {
            return false;
        }
        format.codec = avcodec_get_name(codec->id);
        format.is_lossy = (avcodec_descriptor_get(codec->id)->props & AV_CODEC_PROP_LOSSLESS) == 0;
        codec_.reset(allocated(avcodec_alloc_context3(codec)));
        check(avcodec_parameters_to_context(codec_.get(), stream_->codecpar));
        codec_->pkt_timebase = stream_->time_base;
        codec_->err_recognition = format.is_lossy ? 0 : AV_EF_CRCCHECK | AV_EF_EXPLODE;
        return avcodec_open2(codec_.get(), codec, nullptr) == 0 && start_converting();
    }

    void add_to(Metadata& metadata) const {
        const AVChannelLayout& layout = codec_->ch_layout;
        metadata.speakers = layout.order == AV_CHANNEL_ORDER_NATIVE ? layout.u.mask & 0x3FFFF : 0;
        metadata.has_other_layout = layout.order != AV_CHANNEL_ORDER_UNSPEC &&
                                    std::popcount(metadata.speakers) != layout.nb_channels;
        const bool lacks_tags =
            metadata.container == Container::other || metadata.container == Container::mp4;
        for (const AVStream* stream : std::span(container_->streams, container_->nb_streams)) {
            const AVMediaType type = stream->codecpar->codec_type;
            const AVPacket& picture = stream->attached_pic;
            if (picture.size > 0 && lacks_tags) {
                metadata.tags.pictures.push_back(
                    {3, stream->codecpar->codec_id == AV_CODEC_ID_PNG ? "image/png" : "image/jpeg",
                     "", std::string(reinterpret_cast<char*>(picture.data), picture.size)});
            } else if (picture.size == 0 && stream != stream_ && type != AVMEDIA_TYPE_DATA) {
                metadata.unwritable.insert(type == AVMEDIA_TYPE_VIDEO ? "video" : "other tracks");
            }
        }
        if (lacks_tags) {
            add_tags(container_->metadata, metadata.tags);
            add_tags(stream_->metadata, metadata.tags);
        }
        for (const AVChapter* chapter : std::span(container_->chapters, container_->nb_chapters)) {
            const AVDictionaryEntry* title = av_dict_get(chapter->metadata, "title", nullptr, 0);
            metadata.chapters.push_back({frames_of(chapter->start, chapter->time_base),
                                         frames_of(chapter->end, chapter->time_base),
                                         title != nullptr ? title->value : ""});
        }
    }

    std::size_t read(float* samples, std::size_t frames) override {
        std::size_t done = 0;
        while (done < frames) {
            // The converter keeps what does not fit, and gives up the last of it on a null input.
            auto* output = reinterpret_cast<std::uint8_t*>(samples + done * format.channels);
            std::array<const std::uint8_t*, most_channels> input{};
            std::copy_n(frame_->extended_data, frame_->nb_samples > 0 ? planes_ : 0, input.begin());
            done += check(swr_convert(converter_.get(), &output, static_cast<int>(frames - done),
                                      has_ended_ ? nullptr : input.data(), frame_->nb_samples));
            av_frame_unref(frame_.get());
            if (has_ended_) {
                break;
            }
            has_ended_ = done < frames && !decode_frame();
        }
        return done;
    }

private:
    /// The converter's limit.
    static constexpr int most_channels = 64;

    [[nodiscard]] bool is_one_of(const char* containers) const {
        return av_match_list(container_->iformat->name, containers, ',') > 0;
    }

    [[nodiscard]] std::int64_t frames_of(std::int64_t time, AVRational unit) const {
        return av_rescale_q(time, unit, {1, format.rate_hz});
    }

    /// Only the first frame tells the true rate and channels of some codecs.
    bool start_converting() {
        const bool is_stated = container_->duration_estimation_method == AVFMT_DURATION_FROM_STREAM;
        if (is_one_of(counting_containers) && is_stated && stream_->duration > 0) {
            format.frames = stream_->duration;
        }
        has_ended_ = !decode_frame();
        first_format_ = {codec_->sample_rate, codec_->ch_layout.nb_channels, codec_->sample_fmt};
        const auto [rate_hz, channels, samples] = *first_format_;
        const bool is_ogg_opus = codec_->codec_id == AV_CODEC_ID_OPUS && is_one_of("ogg");
        format.rate_hz = is_ogg_opus ? original_opus_rate(*stream_->codecpar) : rate_hz;
        format.channels = channels;
        format.samples = sample_format_name(*codec_, format.is_lossy);
        format.bit_rate = stream_->codecpar->bit_rate;
        format.seconds =
            static_cast<double>(std::max<std::int64_t>(container_->duration, 0)) / AV_TIME_BASE;
        planes_ = av_sample_fmt_is_planar(codec_->sample_fmt) != 0 ? channels : 1;
        AVChannelLayout layout{AV_CHANNEL_ORDER_UNSPEC, channels, {}, nullptr};
        SwrContext* converter = nullptr;
        swr_alloc_set_opts2(&converter, &layout, AV_SAMPLE_FMT_FLT, format.rate_hz, &layout,
                            codec_->sample_fmt, rate_hz, 0, nullptr);
        converter_.reset(converter);
        return converter != nullptr && channels <= most_channels && swr_init(converter) == 0;
    }

    /// False at the end. A packet that cannot be decoded is passed over, and noted as damage.
    bool decode_frame() {
        bool has_failed = false;
        for (int result = 0; (result = avcodec_receive_frame(codec_.get(), frame_.get())) != 0;) {
            if (result == AVERROR_EOF || (result != AVERROR(EAGAIN) && is_draining_)) {
                note_damage(has_failed && !is_broadcast && !format.frames,
                            "it is truncated or damaged");
                return false;
            }
            has_failed = result != AVERROR(EAGAIN) || !send_packet() || has_failed;
        }
        note_damage(has_failed && (!is_broadcast || seconds_ > 0),
                    "it is damaged, or is several files joined");
        const std::tuple now(frame_->sample_rate, frame_->ch_layout.nb_channels, frame_->format);
        if (first_format_ && now != *first_format_) {
            is_broadcast = false; // What follows is lost, which must not pass as a mere gap.
            damage.clear();
            note_damage(true, "its rate or channels change");
            av_frame_unref(frame_.get());
            return false;
        }
        seconds_ += static_cast<double>(frame_->nb_samples) / frame_->sample_rate;
        return true;
    }

    /// The next one of our stream, or else the end. False if it is damaged.
    bool send_packet() {
        int result = 0;
        do {
            av_packet_unref(packet_.get());
            result = av_read_frame(container_.get(), packet_.get());
            if (result == 0 && packet_->pts != AV_NOPTS_VALUE) {
                const double unit = av_q2d(container_->streams[packet_->stream_index]->time_base);
                last_time_ =
                    std::max(last_time_, unit * static_cast<double>(packet_->pts) +
                                             unit * static_cast<double>(packet_->duration));
            }
        } while (result == 0 && (packet_->stream_index != stream_->index || packet_->size == 0));
        if (result == 0) {
            if (format.codec == "vorbis" && is_one_of("ogg") && stream_->start_time <= 0) {
                // The reader trims the end, from the last page.
                av_packet_free_side_data(packet_.get());
            }
            const bool is_cut = (packet_->flags & AV_PKT_FLAG_CORRUPT) != 0 && is_one_of("mov");
            return avcodec_send_packet(codec_.get(), packet_.get()) == 0 && !is_cut;
        }
        is_draining_ = true;
        avcodec_send_packet(codec_.get(), nullptr);
        // The tracks of a film end at different times, and its stated length is rounded.
        constexpr double leeway_seconds = 0.5;
        const bool is_short =
            is_one_of("mov,matroska,asf,avi,flv,mxf") &&
            container_->duration_estimation_method == AVFMT_DURATION_FROM_STREAM &&
            last_time_ + leeway_seconds < format.seconds;
        note_damage(is_short || (result != AVERROR_EOF && !is_broadcast && !format.frames),
                    "it is truncated");
        return true;
    }

    void note_damage(bool is_damaged, const std::string& cause) {
        if (is_damaged && damage.empty()) {
            damage = cause + ": the sound breaks off after " + format_number(seconds_, 3) + " s";
        }
    }

    Pointer<AVIOContext> io_;
    Pointer<AVFormatContext> container_;
    Pointer<AVCodecContext> codec_;
    Pointer<SwrContext> converter_;
    Pointer<AVPacket> packet_{allocated(av_packet_alloc())};
    Pointer<AVFrame> frame_{allocated(av_frame_alloc())};
    const AVStream* stream_ = nullptr;
    /// The rate, the channels and the sample format that the converter is set up for.
    std::optional<std::tuple<int, int, int>> first_format_;
    int planes_ = 0;
    double seconds_ = 0;
    /// The end of the latest packet of any track, in seconds.
    double last_time_ = 0;
    bool is_draining_ = false;
    bool has_ended_ = false;
};

} // namespace

std::unique_ptr<Decoder> ffmpeg_decoder(ByteFile& file, Metadata& metadata) {
    file.seek(0);
    auto decoder = std::make_unique<FfmpegDecoder>(file);
    if (!decoder->open_container() || !decoder->open_codec()) {
        return nullptr;
    }
    decoder->add_to(metadata);
    return decoder;
}

bool ffmpeg_knows_type(ByteFile& file) {
    file.seek(0);
    const AVInputFormat* type = nullptr;
    const int score = av_probe_input_buffer2(open_io(file, false).get(), &type, "", nullptr, 0, 0);
    return score > AVPROBE_SCORE_RETRY && av_match_list(type->name, allowed_containers, ',') > 0;
}

} // namespace maxflat
