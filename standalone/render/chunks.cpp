#include "standalone/render/chunks.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace maxflat {
namespace {

constexpr std::size_t heading_bytes = 8;
constexpr std::int64_t wrap = std::int64_t{1} << 32;
/// Room for any cover art, and a limit to what a damaged header can claim.
constexpr std::int64_t most_kept_bytes = 1 << 26;

} // namespace

bool is_made_up(std::int64_t size) noexcept {
    const auto is_near = [&](std::int64_t mark) {
        return size >= mark - 0x10000 && size <= mark + 0x100;
    };
    return is_near(0x7F000000) || is_near(wrap / 2) || (is_near(wrap) && size < wrap);
}

std::uint64_t number_in(std::string_view bytes, std::size_t offset, std::size_t size,
                        std::endian order) noexcept {
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < size && offset + i < bytes.size(); ++i) {
        const std::uint64_t byte = static_cast<unsigned char>(bytes[offset + i]);
        number |= byte << 8 * (order == std::endian::little ? i : size - 1 - i);
    }
    return number;
}

std::string bytes_of(std::uint64_t number, std::size_t size, std::endian order) {
    std::string bytes;
    for (std::size_t i = 0; i < size; ++i) {
        bytes += static_cast<char>(number >> 8 * (order == std::endian::little ? i : size - 1 - i));
    }
    return bytes;
}

std::string Chunk::bytes(std::endian order) const {
    return id + bytes_of(data.size(), 4, order) + data + std::string(data.size() % 2, '\0');
}

const Chunk* find_chunk(const Chunks& chunks, std::string_view id) noexcept {
    const auto found =
        std::find_if(chunks.begin(), chunks.end(), [&](auto& each) { return each.id == id; });
    return found != chunks.end() ? &*found : nullptr;
}

bool ChunkReader::is_wave(std::string_view opening) noexcept {
    return (opening.starts_with("RIFF") || opening.starts_with("RF64") ||
            opening.starts_with("BW64")) &&
           opening.ends_with("WAVE");
}

bool ChunkReader::is_aiff(std::string_view opening) noexcept {
    return opening.starts_with("FORM") && (opening.ends_with("AIFF") || opening.ends_with("AIFC"));
}

ChunkReader::ChunkReader(ByteFile& file, std::string_view opening)
    : file_(file), order_(is_wave(opening) ? std::endian::little : std::endian::big) {
    const std::string_view sound_id = is_wave(opening) ? "data" : "SSND";
    std::optional<Heading> heading = next_heading();
    while (heading && heading->id != sound_id) {
        heading = take(*heading) ? next_heading() : std::nullopt;
    }
    file_.check();
    if (!heading) {
        throw std::runtime_error("it is truncated or damaged: its header leads to no samples");
    }
    sound_start_ = file_.position();
    const auto form_size = static_cast<std::int64_t>(number_in(opening, 4, 4, order_));
    sound_size_ = real_size(heading->size, form_size);
}

std::int64_t ChunkReader::read_rest() {
    if (!sound_size_) {
        return 0;
    }
    file_.skip(sound_start_ + *sound_size_ + *sound_size_ % 2 - file_.position());
    std::int64_t end = file_.position();
    const auto is_ours = [](const Heading& each) { return each.id != "RIFF" && each.id != "FORM"; };
    for (auto heading = next_heading(); heading && is_ours(*heading) && take(*heading);
         heading = next_heading()) {
        end = file_.position();
    }
    file_.skip(std::numeric_limits<std::int64_t>::max());
    return file_.position() - end;
}

std::optional<ChunkReader::Heading> ChunkReader::next_heading() {
    const std::string bytes = file_.read(heading_bytes);
    const auto is_letter = [](char each) { return each >= ' ' && each <= '~'; };
    if (bytes.size() < heading_bytes || !std::all_of(bytes.data(), &bytes[4], is_letter)) {
        return std::nullopt;
    }
    return Heading{bytes.substr(0, 4), static_cast<std::int64_t>(number_in(bytes, 4, 4, order_))};
}

bool ChunkReader::take(const Heading& heading) {
    const std::int64_t start = file_.position();
    const std::int64_t cost = heading.size + static_cast<std::int64_t>(sizeof(Chunk));
    if (kept_bytes_ + cost <= most_kept_bytes) {
        kept_bytes_ += cost;
        chunks_.push_back({heading.id, file_.read(heading.size)});
        if (file_.position() - start < heading.size) {
            chunks_.pop_back();
        }
    }
    file_.skip(start + heading.size + heading.size % 2 - file_.position());
    return file_.position() - start >= heading.size;
}

std::optional<std::int64_t> ChunkReader::real_size(std::int64_t declared,
                                                   std::int64_t form_size) const {
    if (const Chunk* sizes = find_chunk(chunks_, "ds64"); sizes != nullptr) {
        const auto size = static_cast<std::int64_t>(number_in(sizes->data, 8, 8));
        return size > 0 && size < wrap * (1 << 20) ? std::optional(size) : std::nullopt;
    }
    const std::int64_t form_end = form_size + static_cast<std::int64_t>(heading_bytes);
    if (declared == 0 && (form_end <= sound_start_ || is_made_up(form_size))) {
        return std::nullopt;
    }
    if (is_made_up(declared) && (file_.is_stream() || form_end != file_.size())) {
        return std::nullopt;
    }
    // Some programs write on past 4 GiB, and let the size wrap around.
    const std::int64_t over = file_.is_stream() ? 0 : file_.size() - sound_start_ - declared;
    return declared + std::max<std::int64_t>(over, 0) / wrap * wrap;
}

} // namespace maxflat
