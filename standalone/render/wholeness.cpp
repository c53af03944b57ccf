#include "standalone/render/wholeness.hpp"

#include "standalone/render/chunks.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

namespace maxflat {
namespace {

constexpr std::int64_t harmless_bytes = 4096;

[[noreturn]] void refuse_truncated(const std::string& detail) {
    throw std::runtime_error("it is truncated: " + detail);
}

struct OggPage {
    bool begins_stream;
    bool ends_stream;
    bool has_sound;
};

/// Nothing unless a whole one is there.
std::optional<OggPage> next_page(ByteFile& file) {
    constexpr std::size_t header_bytes = 27;
    const std::string header = file.read(header_bytes);
    if (header.size() < header_bytes || !header.starts_with("OggS")) {
        return std::nullopt;
    }
    const std::size_t segments = number_in(header, 26, 1);
    const std::string sizes = file.read(segments);
    std::int64_t size = 0;
    for (const char each : sizes) {
        size += static_cast<unsigned char>(each);
    }
    if (sizes.size() < segments || file.skip(size) < size) {
        return std::nullopt;
    }
    const std::uint64_t flags = number_in(header, 5, 1);
    return OggPage{(flags & 2) != 0, (flags & 4) != 0, number_in(header, 6, 8) != 0};
}

/// One that ends the file, or lies before an ID3v1 tag that does. It may hold cover art.
std::int64_t ape_tag_bytes(ByteFile& file) {
    for (const std::int64_t from_end : {32, 160}) {
        file.seek(std::max<std::int64_t>(file.size() - from_end, 0));
        if (const std::string footer = file.read(32); footer.starts_with("APETAGEX")) {
            return static_cast<std::int64_t>(number_in(footer, 12, 4));
        }
    }
    return 0;
}

} // namespace

void check_size(std::optional<std::int64_t> declared, ByteFile& file) {
    if (const std::int64_t left = file.size() - file.position(); declared > left) {
        refuse_truncated("it has " + std::to_string(left) + " of the " +
                         std::to_string(declared.value_or(0)) + " bytes that its header promises");
    }
}

void check_stray_bytes(std::int64_t count) {
    if (count > harmless_bytes) {
        throw std::runtime_error("it is damaged, or is several files joined: it goes on for " +
                                 std::to_string(count) + " bytes after the end that it states");
    }
}

void check_unread_bytes(ByteFile& file) {
    const std::int64_t start = file.position();
    const std::int64_t unread = file.size() - start - ape_tag_bytes(file);
    file.seek(start);
    std::int64_t filled = 0; // Padding with zeros is no sound.
    for (std::int64_t left = unread; left > 0 && filled <= harmless_bytes; left -= harmless_bytes) {
        const std::string piece = file.read(std::min(left, harmless_bytes));
        filled += std::ssize(piece) - std::ranges::count(piece, '\0');
    }
    check_stray_bytes(filled > harmless_bytes ? unread : 0);
}

void check_ogg_pages(ByteFile& file) {
    file.seek(0);
    OggPage last{};
    std::int64_t end = 0;
    for (auto page = next_page(file); page; page = next_page(file)) {
        if (last.ends_stream && page->begins_stream) {
            throw std::runtime_error("it is a chain of Ogg streams, of which libsndfile reads only "
                                     "the first; split it, or convert it");
        }
        last = *page;
        end = file.position();
    }
    // ffmpeg does not end a stream that has no sound.
    if (!last.ends_stream && (last.has_sound || end != file.size())) {
        throw std::runtime_error("it is truncated or damaged: its pages break off at byte " +
                                 std::to_string(end));
    }
}

void check_log(const SoundFile& sound) {
    const std::string log = sound.log();
    constexpr std::string_view mark = " (should be ";
    if (const std::size_t at = log.find(mark); at != std::string::npos) {
        const std::int64_t declared = std::strtoll(&log[log.rfind(' ', at - 1) + 1], nullptr, 10);
        const std::int64_t found = std::strtoll(&log[at + mark.size()], nullptr, 10);
        if (declared > found && !is_made_up(declared) && declared < SoundFile::endless) {
            refuse_truncated("it is shorter than its header says");
        }
    }
}

bool counts_mp3_frames(ByteFile& file) {
    const std::string start = file.read(2048);
    return start.find("Xing") != std::string::npos || start.find("Info") != std::string::npos;
}

} // namespace maxflat
