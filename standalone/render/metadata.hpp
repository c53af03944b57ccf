// All that a sound file holds besides its samples.
#pragma once

#include "standalone/render/chunks.hpp"
#include "standalone/render/sound_file.hpp"
#include "standalone/render/speakers.hpp"
#include "standalone/render/tags.hpp"

namespace maxflat {

struct Metadata {
    Tags tags;
    std::vector<SF_CUE_POINT> cues;
    /// Empty unless the file or its type names them.
    Speakers speakers;
    /// All of a WAV source's, but for the samples.
    Chunks wave_chunks;

    /// What libsndfile knows of, and what it passes over in the tags and chunks that are here.
    void read(const SoundFile& sound);
    /// As much of that as the type of file holds. Call it before the first samples.
    void write(const SoundFile& sound) const;
    /// Returns whether the file can name them. Call it before the first samples.
    [[nodiscard]] bool write_speakers(const SoundFile& sound) const;

    /// Whether write() leaves some of the tags out of a file that has these of libsndfile's fields.
    [[nodiscard]] bool has_tags_beyond(std::initializer_list<int> strings) const;
    /// Whether there are fields that libsndfile has no name for.
    [[nodiscard]] bool has_rare_fields() const;
};

} // namespace maxflat
