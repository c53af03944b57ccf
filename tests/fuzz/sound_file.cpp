// The renderer's own parsers, which see a sound file's bytes before any library does.
#include "fuzz.hpp"
#include "standalone/render/pcm_header.hpp"
#include "standalone/render/structure.hpp"

#include <sys/mman.h>

#include <array>

namespace maxflat::test {
namespace {

ByteFile file_of(std::string_view bytes) {
    ByteFile file(memfd_create("fuzz", 0));
    file.write(bytes);
    return file;
}

/// Writes one frame with this metadata, and reads that back.
void check_writing(const Metadata& metadata, const FileType& type) {
    ByteFile file = file_of("");
    const Encoding encoding{type, parse_sample_format("24"), {48000, 3, "24"}, 0, false};
    PcmHeader header(file, encoding, metadata);
    file.write("123456789");
    header.finish(metadata);
    const FileStructure written = inspect(file);
    require(written.container == type.container && written.damage.empty(),
            "what is written is whole");
}

} // namespace

/// The first byte picks an opening, so that short runs reach every parser, and the type to write.
void fuzz(std::string_view input) {
    using namespace std::string_literals;
    static const std::array openings{""s,
                                     "RIFF\0\0\0\0WAVEdata\2\0\0\0.."s,
                                     "RIFF\0\0\0\0WAVE"s,
                                     "RIFX\0\0\0\0WAVE"s,
                                     "FORM\0\0\0\0AIFFSSND\0\0\0\2.."s,
                                     "caff\0\1\0\0data\0\0\0\0\0\0\0\4...."s,
                                     "riff"s + std::string(36, '.') +
                                         Chunk{"data", "."}.bytes(Container::wave64),
                                     ".snd"s,
                                     "fLaC"s,
                                     "OggS"s,
                                     "ID3"s,
                                     "\xFF\xFB\x90\x00Xing"s};
    if (input.empty()) {
        return;
    }
    const std::size_t choice = static_cast<unsigned char>(input[0]);
    ByteFile file = file_of(openings[choice % openings.size()] + std::string(input.substr(1)));
    FileStructure found;
    try {
        found = inspect(file);
    } catch (const std::runtime_error& error) {
        return require_one_plain_line(error.what());
    }
    // Chunks with any id and size are hard to come by, so the input is also the data of each.
    if (ChunkLayout::of(found.container) != nullptr && found.chunks.empty()) {
        for (const char* id : {"fmt ", "cue ", "MARK", "COMT", "CHAN", "info"}) {
            found.chunks.push_back({id, std::string(input.substr(1))});
        }
        for (const char* kind : {"INFO", "adtl"}) {
            found.chunks.push_back({"LIST", kind + std::string(input.substr(1))});
        }
    }
    Metadata metadata{found.container, found.chunks};
    metadata.read_chunks();
    constexpr std::array extensions{"wav", "w64", "aiff", "caf", "au"};
    const FileType& type =
        *find_file_type(extensions[choice / openings.size() % extensions.size()]);
    check_writing(metadata, type);
    require_one_plain_line("lost: " + metadata.losses_in(type, 3));
}

} // namespace maxflat::test
