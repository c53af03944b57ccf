#include "standalone/render/structure.hpp"

#include <ogg/ogg.h>

#include <algorithm>
#include <map>
#include <memory>

namespace maxflat {
namespace {

constexpr auto big = std::endian::big;
constexpr std::int64_t harmless_bytes = 4096;

std::int64_t size_in(std::string_view bytes, std::size_t offset, std::size_t size,
                     std::endian order = big) noexcept {
    return static_cast<std::int64_t>(number_in(bytes, offset, size, order));
}

/// The bytes from `start` to `end`, but 0 if nearly all of them are zeros, which are only padding.
std::int64_t stray_bytes(ByteFile& file, std::int64_t start, std::int64_t end) {
    std::int64_t filled = 0;
    for (std::int64_t at = start; at < end && filled <= harmless_bytes; at += harmless_bytes) {
        const std::string piece = file.read_at(at, std::min(end - at, harmless_bytes));
        filled += std::ssize(piece) - std::ranges::count(piece, '\0');
    }
    return filled > harmless_bytes ? end - start : 0;
}

void check_size(FileStructure& found, std::int64_t file_end, std::int64_t stray_count) {
    const std::int64_t present = std::max<std::int64_t>(file_end - found.sound_start, 0);
    found.damage = found.sound_size > present
                       ? "it is truncated: it has " + std::to_string(present) + " of the " +
                             std::to_string(*found.sound_size) + " bytes that its header promises"
                       : damage_from_stray_bytes(stray_count);
}

void inspect_au(ByteFile& file, std::string_view opening, FileStructure& found) {
    constexpr std::int64_t header_bytes = 24;
    const std::endian order = opening.starts_with(".snd") ? big : std::endian::little;
    found.sound_start = size_in(opening, 4, 4, order);
    const std::int64_t text_bytes =
        std::clamp<std::int64_t>(found.sound_start - header_bytes, 0, 1 << 20);
    found.chunks.push_back({"ANNO", file.read_at(header_bytes, text_bytes)});
    if (const std::int64_t size = size_in(opening, 8, 4, order); !is_placeholder_size(size)) {
        found.sound_size = size;
        check_size(found, file.size(), stray_bytes(file, found.sound_start + size, file.size()));
    }
}

/// The tags that may surround MP3 and FLAC.
void find_outer_tags(ByteFile& file, std::string_view opening, FileStructure& found) {
    if (opening.starts_with("ID3")) {
        for (std::size_t i = 6; i < 10; ++i) { // Its size has 7 bits to a byte.
            found.sound_start = found.sound_start << 7 | (size_in(opening, i, 1) & 0x7F);
        }
        found.sound_start += (size_in(opening, 5, 1) & 0x10) != 0 ? 20 : 10; // With a footer?
        found.start_tag = file.read_at(0, std::min(found.sound_start, file.size()));
    }
    std::int64_t end = file.size() - (file.read_at(file.size() - 128, 3) == "TAG" ? 128 : 0);
    if (const std::string footer = file.read_at(end - 32, 32); footer.starts_with("APETAGEX")) {
        const bool has_header = (size_in(footer, 23, 1) & 0x80) != 0;
        const std::int64_t size =
            size_in(footer, 12, 4, std::endian::little) + (has_header ? 32 : 0);
        end -= size <= std::min(end, most_metadata_bytes) ? size : 0;
    }
    found.end_tags = file.read_at(end, file.size() - end);
}

void inspect_flac(ByteFile& file, FileStructure& found) {
    constexpr int application = 2;
    constexpr int cue_sheet = 5;
    file.seek(found.sound_start + 4);
    for (bool is_last = false; !is_last && file.position() < most_metadata_bytes;) {
        const std::string heading = file.read(4);
        const std::int64_t type = size_in(heading, 0, 1) & 0x7F;
        is_last = heading.size() < 4 || size_in(heading, 0, 1) != type;
        const std::string data = file.read(std::min(size_in(heading, 1, 3), file.size()));
        if (type == application || type == cue_sheet) {
            found.chunks.push_back({type == cue_sheet ? "CUESHEET" : "APPLICATION",
                                    bytes_of(type, 1) + bytes_of(data.size(), 3, big) + data});
        }
    }
}

/// An MP3 file states its size only if its first frame is a Xing header.
void inspect_mp3(ByteFile& file, FileStructure& found) {
    const std::string frame = file.read_at(found.sound_start, 56);
    found.is_free_format =
        size_in(frame, 0, 2) >= 0xFFE2 && size_in(frame, 2, 1) < 0x10 && frame.size() > 2;
    const std::size_t at = std::min(frame.find("Xing"), frame.find("Info"));
    constexpr int has_frames_and_bytes = 3;
    if (at > 40 || (size_in(frame, at + 4, 4) & has_frames_and_bytes) != has_frames_and_bytes) {
        return;
    }
    const std::int64_t size = size_in(frame, at + 12, 4);
    const std::int64_t end = file.size() - std::ssize(found.end_tags);
    // Some encoders count the tags too.
    found.sound_size = size == file.size() || size == end ? end - found.sound_start : size;
    check_size(found, file.size(), stray_bytes(file, found.sound_start + *found.sound_size, end));
}

/// False at the end of the file. Bytes that are no whole page are passed over.
bool read_page(ByteFile& file, ogg_sync_state& pages, ogg_page& page) {
    constexpr std::size_t piece = 1 << 16;
    for (int result = 0; (result = ogg_sync_pageout(&pages, &page)) != 1;) {
        char* buffer = result == 0 ? ogg_sync_buffer(&pages, piece) : nullptr;
        const std::size_t count = buffer != nullptr ? file.read({buffer, piece}) : 0;
        if (result == 0 && count == 0) {
            return false;
        }
        ogg_sync_wrote(&pages, static_cast<long>(count));
    }
    return true;
}

void inspect_ogg(ByteFile& file, FileStructure& found) {
    ogg_sync_state pages{};
    const std::unique_ptr<ogg_sync_state, int (*)(ogg_sync_state*)> owner(&pages, ogg_sync_clear);
    std::map<int, long> next_page_numbers; // Of each stream that has not ended.
    std::int64_t end = 0;
    bool is_past_start = false;
    found.sound_size = 0;
    file.seek(0);
    for (ogg_page page{}; read_page(file, pages, page);) {
        const long size = page.header_len + page.body_len;
        const std::int64_t page_start = file.position() - (pages.fill - pages.returned) - size;
        const long number = ogg_page_pageno(&page);
        const long expected =
            std::exchange(next_page_numbers[ogg_page_serialno(&page)], number + 1);
        if (ogg_page_bos(&page) != 0 && is_past_start) {
            found.damage = "it is a chain of several Ogg streams";
        } else if (page_start != end || (number != expected && found.last_granule > 0)) {
            // A saved radio stream goes from its headers to any page, so that gap is no damage.
            found.damage = "it is damaged: a page is missing at byte " + std::to_string(end);
        }
        if (ogg_page_eos(&page) != 0) {
            next_page_numbers.erase(ogg_page_serialno(&page));
        }
        is_past_start = is_past_start || ogg_page_bos(&page) == 0;
        found.last_granule = std::max<std::int64_t>(found.last_granule, ogg_page_granulepos(&page));
        *found.sound_size += found.last_granule > 0 ? page.body_len : 0;
        end = page_start + size;
    }
    const bool has_ended = next_page_numbers.empty();
    if (end != file.size() && (!has_ended || end == 0)) {
        found.damage = "it is truncated: its pages break off at byte " + std::to_string(end);
    }
    found.lacks_end_mark = !has_ended && found.last_granule > 0;
}

} // namespace

Container container_of(std::string_view opening) noexcept {
    const auto has = [&](std::size_t offset, std::string_view text) {
        return opening.size() > offset && opening.substr(offset).starts_with(text);
    };
    // After the 11 bits that begin a frame, MPEG audio names a layer, and AAC does not.
    const std::uint64_t frame = number_in(opening, 0, 2, big);
    for (const auto& [container, matches] : {
             std::pair{Container::wave, has(8, "WAVE") && !has(0, "RIFX")},
             {Container::rifx, has(8, "WAVE")},
             {Container::wave64, has(0, "riff")},
             {Container::aiff, has(0, "FORM") && has(8, "AIF")},
             {Container::caf, has(0, "caff")},
             {Container::au, has(0, ".snd") || has(0, "dns.")},
             {Container::flac, has(0, "fLaC")},
             {Container::ogg, has(0, "OggS")},
             {Container::mp4, has(4, "ftyp")},
             {Container::mp3, has(0, "ID3") || (frame >= 0xFFE0 && (frame & 6) != 0)},
         }) {
        if (matches) {
            return container;
        }
    }
    return Container::other;
}

FileStructure inspect(ByteFile& file) {
    const std::string opening = file.read_at(0, opening_bytes);
    FileStructure found{container_of(opening)};
    if (const ChunkLayout* layout = ChunkLayout::of(found.container)) {
        ChunkReader reader(file, *layout, opening);
        found.sound_start = reader.sound_start;
        found.sound_size = reader.sound_size;
        check_size(found, file.size(), reader.read_rest());
        found.chunks = std::move(reader.chunks);
        found.has_skipped_chunk = reader.has_skipped;
    } else if (found.container == Container::au) {
        inspect_au(file, opening, found);
    } else if (opening.starts_with("FORM")) { // The Amiga's relatives of AIFF.
        found.sound_size = size_in(opening, 4, 4);
        check_size(found, file.size(), 0);
    } else if (found.container == Container::ogg) {
        inspect_ogg(file, found);
    } else if (found.container == Container::flac || found.container == Container::mp3) {
        find_outer_tags(file, opening, found);
        const bool is_flac = file.read_at(found.sound_start, 4) == "fLaC";
        found.container = is_flac ? Container::flac : Container::mp3;
        (is_flac ? inspect_flac : inspect_mp3)(file, found);
    }
    file.check();
    return found;
}

std::string damage_from_stray_bytes(std::int64_t count) {
    return count <= harmless_bytes
               ? ""
               : "its header is stale, or it is several files joined: it goes on for " +
                     std::to_string(count) + " bytes after the end that it states";
}

} // namespace maxflat
