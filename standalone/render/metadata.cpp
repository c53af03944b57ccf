#include "standalone/render/metadata.hpp"

#include <algorithm>
#include <array>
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
    cues = cues_of(sound);
    speakers.resize(sound.info().channels);
    if (!sound.command(SFC_GET_CHANNEL_MAP_INFO, speakers.data(), speakers.size())) {
        speakers.clear();
    }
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
    if (std::vector<int> map = speakers; map.size() > 2) {
        sound.command(SFC_SET_CHANNEL_MAP_INFO, map.data(), map.size());
    }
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
