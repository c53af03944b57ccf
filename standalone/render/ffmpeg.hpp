// What the decoder and the encoder need to use FFmpeg from C++: owning pointers, errors as
// exceptions, and a ByteFile as FFmpeg's only way to the outside.
#pragma once

#include "standalone/render/byte_file.hpp"

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/avstring.h>
#include <libavutil/opt.h>
#include <libswresample/swresample.h>
}

#include <array>
#include <memory>
#include <stdexcept>

namespace maxflat::ffmpeg {

struct Free {
    void operator()(AVFormatContext* it) const noexcept {
        it->iformat != nullptr ? avformat_close_input(&it) : avformat_free_context(it);
    }
    void operator()(AVIOContext* it) const noexcept {
        av_free(it->buffer);
        avio_context_free(&it);
    }
    void operator()(AVCodecContext* it) const noexcept { avcodec_free_context(&it); }
    void operator()(AVPacket* it) const noexcept { av_packet_free(&it); }
    void operator()(AVFrame* it) const noexcept { av_frame_free(&it); }
    void operator()(SwrContext* it) const noexcept { swr_free(&it); }
};

template <typename Object>
using Pointer = std::unique_ptr<Object, Free>;

template <typename Object>
Object* allocated(Object* object) {
    return object != nullptr ? object : throw std::bad_alloc();
}

inline int check(int result) {
    std::array<char, AV_ERROR_MAX_STRING_SIZE> text{};
    return result >= 0
               ? result
               : throw std::runtime_error(av_make_error_string(text.data(), text.size(), result));
}

inline Pointer<AVIOContext> open_io(ByteFile& file, bool is_output) {
    const auto read = [](void* bytes, std::uint8_t* data, int size) {
        const auto count =
            static_cast<ByteFile*>(bytes)->read(std::span(reinterpret_cast<char*>(data), size));
        return count != 0 ? static_cast<int>(count) : AVERROR_EOF;
    };
    // The data is const from FFmpeg 7 on.
    const auto write = [](void* bytes, auto* data, int size) {
        static_cast<ByteFile*>(bytes)->write(
            std::string_view(reinterpret_cast<const char*>(data), size));
        return size;
    };
    const auto seek = [](void* bytes, std::int64_t offset, int whence) {
        ByteFile& it = *static_cast<ByteFile*>(bytes);
        return whence == AVSEEK_SIZE ? it.size() : it.seek(offset, whence & ~AVSEEK_FORCE);
    };
    constexpr int buffer_bytes = 1 << 15;
    auto* buffer = static_cast<unsigned char*>(allocated(av_malloc(buffer_bytes)));
    return Pointer<AVIOContext>(allocated(
        avio_alloc_context(buffer, buffer_bytes, is_output ? 1 : 0, &file, read, write, seek)));
}

} // namespace maxflat::ffmpeg
