// Tags and cover art, which TagLib reads and writes as ID3, APE, Vorbis comments and MP4 items.
#pragma once

#include "standalone/render/byte_file.hpp"

#include <map>
#include <set>
#include <vector>

namespace maxflat {

struct Picture {
    /// As ID3v2 and FLAC number them: 3 is the front cover.
    int purpose;
    std::string mime_type;
    std::string description;
    std::string bytes;
};

/// Of two values for one field, the one that was read first stays.
struct Tags {
    /// Named as in Vorbis comments, "ALBUMARTIST", and in UTF-8.
    std::map<std::string, std::vector<std::string>> fields;
    std::vector<Picture> pictures;
    /// The source's ID3v2 tag, whole, and the names of its frames that no field stands for.
    std::string id3;
    std::set<std::string> other_id3_frames;
    bool has_binary_ape_items = false;

    /// The text ends at any NUL, and is taken for Latin-1 if it is not UTF-8.
    void add(const std::string& name, std::string_view text);
    void read_id3(std::string_view tag);
    /// The APE and ID3v1 tags at the end of a file.
    void read_end_tags(std::string_view tags);
    /// From a FLAC, Ogg or MP4 file.
    void read(const ByteFile& file);

    /// Empty if there is nothing to say.
    [[nodiscard]] std::string as_id3() const;
    /// Into a finished FLAC, Ogg or MP4 file.
    void write(const ByteFile& file) const;
};

/// Into a finished file, moving up what follows.
void insert_bytes(const ByteFile& file, std::int64_t position, std::string_view bytes);

} // namespace maxflat
