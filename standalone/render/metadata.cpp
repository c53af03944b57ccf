#include "standalone/render/metadata.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>

namespace maxflat {
namespace {

constexpr auto string_names = std::to_array<std::pair<int, const char*>>({
    {SF_STR_TITLE, "TITLE"},
    {SF_STR_ARTIST, "ARTIST"},
    {SF_STR_ALBUM, "ALBUM"},
    {SF_STR_TRACKNUMBER, "TRACKNUMBER"},
    {SF_STR_DATE, "DATE"},
    {SF_STR_GENRE, "GENRE"},
    {SF_STR_COMMENT, "COMMENT"},
    {SF_STR_COPYRIGHT, "COPYRIGHT"},
    {SF_STR_LICENSE, "LICENSE"},
});

/// Of a WAV file's INFO list, what libsndfile does not read.
constexpr auto info_names = std::to_array<std::pair<std::string_view, const char*>>({
    {"IENG", "ENGINEER"},
    {"IKEY", "KEYWORDS"},
    {"ISBJ", "SUBJECT"},
    {"ISRC", "SOURCE"},
    {"ITCH", "TECHNICIAN"},
});

void read_info_list(std::string_view list, Tags& tags) {
    for (std::size_t at = 4; at + 8 <= list.size();) {
        const std::size_t size = number_in(list, at + 4, 4);
        const std::string_view text = list.substr(at + 8, size);
        for (const auto& [id, name] : info_names) {
            if (list.substr(at, 4) == id && !tags.fields.contains(name)) {
                tags.set(name, std::string(text.substr(0, text.find('\0'))));
            }
        }
        at += 8 + size + size % 2;
    }
}

/// Takes FLAC's mask out of the tags.
Speakers take_speakers(const SoundFile& sound, Tags& tags) {
    Speakers speakers(sound.info().channels);
    if (sound.command(SFC_GET_CHANNEL_MAP_INFO, speakers.data(), speakers.size())) {
        return speakers;
    }
    const int container = sound.info().format & SF_FORMAT_TYPEMASK;
    if (const auto field = tags.fields.extract(mask_field);
        field && !field.mapped().empty() && container == SF_FORMAT_FLAC) {
        const Speakers named =
            speakers_of(std::strtoul(field.mapped().front().c_str(), nullptr, 16));
        return named.size() == speakers.size() ? named : Speakers();
    }
    return container == SF_FORMAT_FLAC || container == SF_FORMAT_OGG
               ? usual_speakers(speakers.size())
               : Speakers();
}

/// SF_CUES, of any length: a count, then the points.
class CueList {
public:
    explicit CueList(std::uint32_t count) : bytes(sizeof count + count * sizeof(SF_CUE_POINT)) {
        std::memcpy(bytes.data(), &count, sizeof count);
    }

    [[nodiscard]] char* points() noexcept { return &bytes[sizeof(std::uint32_t)]; }

    std::vector<char> bytes;
};

std::vector<SF_CUE_POINT> cues_of(const SoundFile& sound) {
    std::uint32_t count = 0;
    if (!sound.command(SFC_GET_CUE_COUNT, &count) || count == 0) {
        return {};
    }
    CueList list(count);
    sound.command(SFC_GET_CUE, list.bytes.data(), list.bytes.size());
    std::vector<SF_CUE_POINT> cues(count);
    std::memcpy(cues.data(), list.points(), count * sizeof(SF_CUE_POINT));
    return cues;
}

} // namespace

void Metadata::read(const SoundFile& sound) {
    for (const auto& [string, name] : string_names) {
        const char* text = sf_get_string(sound.get(), string);
        if (text != nullptr && *text != '\0' && !tags.fields.contains(name)) {
            tags.set(name, text);
        }
    }
    for (const Chunk& chunk : wave_chunks) {
        if (chunk.id == "LIST" && chunk.data.starts_with("INFO")) {
            read_info_list(chunk.data, tags);
        }
    }
    cues = cues_of(sound);
    speakers = take_speakers(sound, tags);
}

void Metadata::write(const SoundFile& sound) const {
    for (const auto& [string, name] : string_names) {
        if (const auto field = tags.fields.find(name);
            field != tags.fields.end() && !field->second.empty()) {
            sf_set_string(sound.get(), string, field->second.front().c_str());
        }
    }
    if (!cues.empty()) {
        CueList list(cues.size());
        std::memcpy(list.points(), cues.data(), cues.size() * sizeof(SF_CUE_POINT));
        sound.command(SFC_SET_CUE, list.bytes.data(), list.bytes.size());
    }
}

bool Metadata::write_speakers(const SoundFile& sound) const {
    Speakers map = speakers;
    return map.size() > 2 && sound.command(SFC_SET_CHANNEL_MAP_INFO, map.data(), map.size());
}

bool Metadata::has_rare_fields() const {
    return std::ranges::any_of(tags.fields, [](const auto& field) {
        const auto is_its_name = [&](const auto& each) { return field.first == each.second; };
        return field.first != "ENCODER" && std::ranges::none_of(string_names, is_its_name);
    });
}

bool Metadata::has_tags_beyond(std::initializer_list<int> strings) const {
    std::size_t held = 0;
    for (const auto& [string, name] : string_names) {
        const auto field = tags.fields.find(name);
        if (field != tags.fields.end() && field->second.size() == 1) {
            held += std::count(strings.begin(), strings.end(), string);
        }
    }
    return !tags.id3.empty() || !tags.pictures.empty() ||
           held + tags.fields.count("ENCODER") < tags.fields.size();
}

} // namespace maxflat
