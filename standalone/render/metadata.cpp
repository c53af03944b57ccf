#include "standalone/render/metadata.hpp"

#include "standalone/render/pcm_header.hpp"
#include "text/spelling.hpp"

#include <algorithm>
#include <array>

namespace maxflat {
namespace {

constexpr auto big = std::endian::big;
using Name = std::pair<std::string_view, const char*>;

/// Those of the old encoding, padding, and the peaks, overviews and checksums of the old sound.
constexpr std::string_view dropped_ids = "fmt ,fact,ds64,COMM,FVER,desc,kuki,pakt,wave,JUNK,junk,"
                                         "PAD ,FLLR,free,PEAK,peak,levl,ovvw,ovwf,LGWV,MD5 ,hash,";
/// Those that read_chunks() understands. The lists are looked at one by one.
constexpr std::string_view understood_ids =
    "cue ,MARK,COMT,NAME,AUTH,(c) ,ANNO,id3 ,ID3 ,info,CHAN,chan,";

constexpr auto chunk_descriptions =
    std::to_array<Name>({{"bext", "time reference and its description"},
                         {"smpl", "loops"},
                         {"INST", "loops"},
                         {"iXML", "iXML"},
                         {"mark", "cue points"},
                         {"CUESHEET", "cue sheet"},
                         {"APPLICATION", "application blocks"}});

constexpr auto aiff_fields = std::to_array<Name>(
    {{"NAME", "TITLE"}, {"AUTH", "ARTIST"}, {"(c) ", "COPYRIGHT"}, {"ANNO", "COMMENT"}});

/// Of WAV's INFO list. Any other id is the name of its own field.
constexpr auto info_fields = std::to_array<Name>({{"INAM", "TITLE"},
                                                  {"IART", "ARTIST"},
                                                  {"IPRD", "ALBUM"},
                                                  {"ITRK", "TRACKNUMBER"},
                                                  {"IPRT", "TRACKNUMBER"},
                                                  {"ICRD", "DATE"},
                                                  {"IGNR", "GENRE"},
                                                  {"ICMT", "COMMENT"},
                                                  {"ICOP", "COPYRIGHT"},
                                                  {"IENG", "ENGINEER"},
                                                  {"IKEY", "KEYWORDS"},
                                                  {"ISBJ", "SUBJECT"},
                                                  {"ISRC", "SOURCE"},
                                                  {"ITCH", "TECHNICIAN"},
                                                  {"ILNG", "LANGUAGE"}});

/// Core Audio's numbers for the layouts that have WAV's order, and their masks.
constexpr auto layout_tags = std::to_array<std::pair<std::uint32_t, std::uint32_t>>({{100, 0x4},
                                                                                     {101, 0x3},
                                                                                     {108, 0x33},
                                                                                     {113, 0x7},
                                                                                     {115, 0x107},
                                                                                     {117, 0x37},
                                                                                     {121, 0x3F},
                                                                                     {125, 0x13F},
                                                                                     {126, 0xFF},
                                                                                     {128, 0x63F},
                                                                                     {131, 0x103},
                                                                                     {133, 0xB},
                                                                                     {136, 0xF},
                                                                                     {137, 0x10F}});

bool lists(std::string_view ids, const Chunk& chunk) {
    return ids.find(chunk.id.substr(0, 4) + ',') != std::string_view::npos;
}

std::string name_in(std::span<const Name> names, const std::string& id, const std::string& other) {
    const auto found = std::ranges::find(names, id, &Name::first);
    return found != names.end() ? found->second : other;
}

bool is_list(const Chunk& chunk, std::string_view kind) {
    return (chunk.id == "LIST" || chunk.id == "list") && chunk.data.starts_with(kind);
}

/// The chunks within all the lists of one kind.
Chunks items_of(const Metadata& metadata, std::string_view kind) {
    const std::endian order = metadata.container == Container::rifx ? big : std::endian::little;
    Chunks items;
    for (const Chunk& list : metadata.chunks) {
        for (std::size_t at = 4; is_list(list, kind) && at + 8 <= list.data.size();) {
            const std::size_t size = number_in(list.data, at + 4, 4, order);
            items.push_back({list.data.substr(at, 4), list.data.substr(at + 8, size)});
            at += 8 + size + size % 2;
        }
    }
    return items;
}

void read_cues(Metadata& metadata) {
    const std::endian order = metadata.container == Container::rifx ? big : std::endian::little;
    std::map<std::uint64_t, std::string> names;
    for (const Chunk& item : items_of(metadata, "adtl")) {
        if (item.id == "labl" && item.data.size() > 4) {
            names[number_in(item.data, 0, 4, order)] =
                item.data.substr(4, item.data.find('\0', 4) - 4);
        }
    }
    const std::string_view points = find_chunk(metadata.chunks, "cue ");
    for (std::size_t at = 4; at + 24 <= points.size(); at += 24) {
        const auto frame = static_cast<std::int64_t>(number_in(points, at + 20, 4, order));
        metadata.cues.push_back({frame, frame, names[number_in(points, at, 4, order)]});
    }
    const std::string_view marks = find_chunk(metadata.chunks, "MARK");
    for (std::size_t at = 2; at + 7 <= marks.size();) {
        const auto frame = static_cast<std::int64_t>(number_in(marks, at + 2, 4, big));
        const std::size_t size = number_in(marks, at + 6, 1);
        metadata.cues.push_back({frame, frame, std::string(marks.substr(at + 7, size))});
        at += 7 + (size | 1);
    }
}

void add_cues(const std::vector<Marker>& cues, Container target, Chunks& chunks) {
    Chunk points{"cue ", bytes_of(cues.size(), 4)};
    Chunk labels{"LIST", "adtl"};
    Chunk marks{"MARK", bytes_of(cues.size(), 2, big)};
    for (std::size_t number = 1; const Marker& cue : cues) {
        const std::string frame = bytes_of(cue.start, 4);
        points.data += bytes_of(number, 4).append(frame).append("data").append(8, '\0') + frame;
        labels.data += Chunk{"labl", bytes_of(number, 4) + cue.name + '\0'}.bytes();
        const std::string name = cue.name.substr(0, 255);
        marks.data += bytes_of(number++, 2, big) + bytes_of(cue.start, 4, big) +
                      bytes_of(name.size(), 1) + name + std::string(1 - name.size() % 2, '\0');
    }
    if (target == Container::wave && !cues.empty()) {
        chunks.insert(chunks.end(), {points, labels});
    } else if (target == Container::aiff && !cues.empty()) {
        chunks.push_back(marks);
    }
}

/// AIFF and CAF hold the same description of a layout.
std::string_view core_audio_layout(const Chunks& chunks) {
    return std::max(find_chunk(chunks, "CHAN"), find_chunk(chunks, "chan"));
}

/// It has a layout's number, or a mask, or a label for each channel.
void read_core_audio_layout(std::string_view layout, Metadata& metadata) {
    const std::uint64_t tag = number_in(layout, 0, 2, big);
    const auto* known =
        std::ranges::find_if(layout_tags, [&](auto& it) { return it.first == tag; });
    const bool is_unnamed = tag == 147 || tag == 0xFFFF;
    metadata.has_other_layout = tag > 1 && known == layout_tags.end() && !is_unnamed;
    std::uint32_t mask = known != layout_tags.end() ? known->second : 0;
    mask = tag == 1 ? number_in(layout, 4, 4, big) : mask;
    for (std::size_t at = 12; tag == 0 && at + 20 <= layout.size(); at += 20) {
        const std::uint64_t bit = number_in(layout, at, 4, big) - 1;
        metadata.has_other_layout |= bit < 18 ? 1U << bit <= mask : bit < 300;
        mask |= bit < 18 ? 1U << bit : 0;
    }
    metadata.speakers = metadata.has_other_layout ? 0 : mask;
}

std::string core_audio_layout(std::uint32_t mask) {
    const auto* known =
        std::ranges::find_if(layout_tags, [&](auto& it) { return it.second == mask; });
    return known != layout_tags.end()
               ? bytes_of(known->first << 16 | std::popcount(mask), 4, big) + std::string(8, '\0')
               : bytes_of(1 << 16, 4, big) + bytes_of(mask, 4, big) + std::string(4, '\0');
}

/// A count, and then for each a time, a marker, a size and the text. They become one comment.
void read_aiff_comments(std::string_view comments, Tags& tags) {
    std::string text;
    for (std::size_t at = 2; at + 8 <= comments.size();) {
        const std::size_t size = number_in(comments, at + 6, 2, big);
        const std::string_view comment = comments.substr(at + 8, size);
        text.append(text.empty() ? "" : "\n").append(comment.substr(0, comment.find('\0')));
        at += 8 + size + size % 2;
    }
    tags.add(tags.fields.contains("COMMENT") ? "NOTES" : "COMMENT", text);
}

/// A count, and then names and texts that each end with a NUL.
void read_caf_info(std::string_view info, Tags& tags) {
    for (std::size_t name = 4, text = 0; (text = info.find('\0', name) + 1) > name;) {
        tags.add(field_name(info.substr(name, text - 1 - name)), info.substr(text));
        name = std::min(info.find('\0', text), info.size()) + 1;
    }
}

Chunk caf_info(const Tags& tags) {
    std::string texts;
    std::size_t count = 0;
    for (const auto& [name, values] : tags.fields) {
        for (const std::string& value : values) {
            texts += plain(name) + '\0' + value + '\0';
            ++count;
        }
    }
    return {"info", bytes_of(count, 4, big) + texts};
}

/// In WAV's or AIFF's own fields, and if those do not hold them all, also as an ID3 tag.
void add_tags(Tags tags, Container target, Chunks& chunks) {
    const bool is_wave = target == Container::wave;
    const Chunk id3{is_wave ? "id3 " : "ID3 ", tags.as_id3()};
    Chunk list{"LIST", "INFO"};
    for (const auto& [id, name] : is_wave ? std::span<const Name>(info_fields) : aiff_fields) {
        if (const auto field = tags.fields.find(name);
            field != tags.fields.end() && !field->second.empty()) {
            const Chunk text{std::string(id), field->second.front()};
            is_wave ? void(list.data += Chunk{text.id, text.data + '\0'}.bytes())
                    : chunks.push_back(text);
            if (field->second.size() == 1) {
                tags.fields.erase(field);
            }
        }
    }
    if (list.data.size() > 4) {
        chunks.push_back(list);
    }
    if (!tags.id3.empty() || !tags.pictures.empty() ||
        tags.fields.size() > tags.fields.count("ENCODER")) {
        chunks.push_back(id3);
    }
}

/// From version 2, a broadcast chunk has five measures of loudness, which are now unknown.
Chunk without_loudness(Chunk chunk) {
    constexpr std::size_t version_offset = 346;
    constexpr std::size_t end_offset = 422;
    if (chunk.id.starts_with("bext") && chunk.data.size() >= end_offset &&
        number_in(chunk.data, version_offset, 2) >= 2) {
        for (std::size_t offset = end_offset - 10; offset < end_offset; offset += 2) {
            chunk.data.replace(offset, 2, bytes_of(0x7FFF, 2));
        }
    }
    return chunk;
}

/// What stays behind in the chunks when the container changes.
void name_lost_chunks(const Metadata& metadata, std::vector<std::string>& lost) {
    for (const Chunk& chunk : metadata.chunks) {
        if (!lists(dropped_ids, chunk) && !lists(understood_ids, chunk) &&
            !is_list(chunk, "INFO") && !is_list(chunk, "adtl")) {
            lost.emplace_back(
                name_in(chunk_descriptions, chunk.id, "chunk " + in_quotes(chunk.id.substr(0, 4))));
        }
    }
    if (std::ranges::any_of(items_of(metadata, "adtl"), [](auto& it) { return it.id != "labl"; })) {
        lost.emplace_back("notes and lengths of the cue points");
    }
}

bool keeps_layout(const Metadata& metadata, const FileType& type) {
    using enum Container;
    const Container target = type.container;
    if (metadata.has_other_layout) {
        return (target == metadata.container && ChunkLayout::of(target) != nullptr) ||
               ((target == aiff || target == caf) && !core_audio_layout(metadata.chunks).empty());
    }
    return metadata.speakers == 0 || are_usual_speakers(metadata.speakers) ||
           type.codec == "flac" || target == wave || target == aiff || target == caf ||
           target == mp4 || (target == wave64 && metadata.container == wave64);
}

void name_lost_id3_frames(const Metadata& metadata, std::vector<std::string>& lost) {
    for (const std::string& frame : metadata.tags.other_id3_frames) {
        if (frame != "CHAP" && frame != "CTOC") {
            lost.emplace_back("ID3 frame " + in_quotes(frame));
        } else if (metadata.chapters.empty()) {
            lost.emplace_back("chapters");
        }
    }
}

/// Such as "the tags or the cover art".
std::string each_once(const std::vector<std::string>& things) {
    std::string words;
    for (auto what = things.begin(); what != things.end(); ++what) {
        if (std::find(things.begin(), what, *what) == what) {
            words += (words.empty() ? "the " : " or the ") + *what;
        }
    }
    return words;
}

} // namespace

std::string field_name(std::string_view name) {
    constexpr auto others = std::to_array<Name>({{"ALBUM_ARTIST", "ALBUMARTIST"},
                                                 {"TRACK", "TRACKNUMBER"},
                                                 {"TRACK NUMBER", "TRACKNUMBER"},
                                                 {"DISC", "DISCNUMBER"},
                                                 {"COMMENTS", "COMMENT"},
                                                 {"YEAR", "DATE"}});
    std::string upper(name);
    for (char& letter : upper) {
        letter = letter >= ' ' && letter < '~' && letter != '='
                     ? static_cast<char>(std::toupper(letter))
                     : '_';
    }
    return name_in(others, upper, upper);
}

void Metadata::read_chunks() {
    for (const Chunk& item : items_of(*this, "INFO")) {
        if (item.id != "ISFT") { // The program that wrote the source.
            tags.add(name_in(info_fields, item.id, field_name(item.id)), item.data);
        }
    }
    for (const auto& [id, name] : aiff_fields) {
        tags.add(name, find_chunk(chunks, id));
    }
    read_aiff_comments(find_chunk(chunks, "COMT"), tags);
    read_caf_info(find_chunk(chunks, "info"), tags);
    read_cues(*this);
    if (const WaveFormat format(chunks);
        container == Container::wave || container == Container::wave64) {
        speakers = format.speakers;
        has_other_layout = format.is_ambisonic;
    } else if (ChunkLayout::of(container) != nullptr || container == Container::au) {
        read_core_audio_layout(core_audio_layout(chunks), *this);
    }
}

Chunks Metadata::chunks_for(Container target) const {
    Chunks result;
    if (target == container) {
        for (const Chunk& chunk : chunks) {
            if (!lists(dropped_ids, chunk)) {
                result.push_back(without_loudness(chunk));
            }
        }
        return result;
    }
    if (target == Container::aiff || target == Container::caf) {
        const std::string source_layout(core_audio_layout(chunks));
        if (!source_layout.empty() || std::popcount(speakers) > 2) {
            result.push_back({target == Container::aiff ? "CHAN" : "chan",
                              source_layout.empty() ? core_audio_layout(speakers) : source_layout});
        }
    }
    add_cues(cues, target, result);
    if (target == Container::wave || target == Container::aiff) {
        add_tags(tags, target, result);
    } else if (target == Container::caf && !tags.fields.empty()) {
        result.push_back(caf_info(tags));
    }
    return result;
}

std::string Metadata::losses_in(const FileType& type, std::size_t channels) const {
    using enum Container;
    const Container target = type.container;
    const bool is_other = target != container;
    const bool has_no_tags = target == wave64 || target == au;
    const bool keeps_id3 = target == wave || target == aiff || target == mp3;
    const bool keeps_chapters = target == mp4 || (keeps_id3 && !tags.id3.empty()) ||
                                (!is_other && (target == flac || target == ogg)) ||
                                (container == ogg && !has_no_tags);
    std::vector<std::string> lost(unwritable.begin(), unwritable.end());
    for (const auto& [is_lost, what] : {
             std::pair{is_other && has_no_tags && tags.fields.size() > tags.fields.count("ENCODER"),
                       "tags"},
             {is_other && (has_no_tags || target == caf) && !tags.pictures.empty(), "cover art"},
             {tags.has_binary_ape_items && (is_other || target != mp3), "pictures of the APE tag"},
             {is_other && target != wave && target != aiff && !cues.empty(), "cue points"},
             {!keeps_chapters && !chapters.empty() && cues.empty() &&
                  find_chunk(chunks, "CUESHEET").empty(),
              "chapters"},
             {channels > 2 && !keeps_layout(*this, type), "layout of the speakers"},
         }) {
        if (is_lost) {
            lost.emplace_back(what);
        }
    }
    if (!keeps_id3) {
        name_lost_id3_frames(*this, lost);
    }
    if (is_other) {
        name_lost_chunks(*this, lost);
    }
    return each_once(lost);
}

} // namespace maxflat
