// Tags and cover art. libsndfile knows ten fields and no picture, so TagLib serves the types that
// have more: ID3v2 in MP3, WAV and AIFF, and comments in FLAC and Ogg.
#pragma once

#include "standalone/render/byte_file.hpp"

#include <map>
#include <vector>

namespace maxflat {

struct Picture {
    /// As ID3v2 and FLAC number them: 3 is the front cover.
    int purpose;
    std::string mime_type;
    std::string description;
    std::string bytes;
};

struct Tags {
    /// Named as in Vorbis comments, "ALBUMARTIST", and in UTF-8.
    std::map<std::string, std::vector<std::string>> fields;
    std::vector<Picture> pictures;
    /// The source's ID3v2 tag, whole, since chapters and the like have no field.
    std::string id3;
    bool has_chapters = false;

    /// Text that is not UTF-8 is taken for Latin-1.
    void set(const std::string& name, const std::string& text);

    /// From a file or a chunk that begins with such a tag. Others are passed over.
    void read_id3(ByteFile& file);
    /// From a FLAC or Ogg file.
    void read_comments(ByteFile& file);

    /// Empty if there is nothing to say.
    [[nodiscard]] std::string as_id3() const;
    /// Into a finished FLAC or Ogg file.
    void write_comments(ByteFile& file) const;
};

} // namespace maxflat
