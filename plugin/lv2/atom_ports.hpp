#pragma once

#include "lv2/atoms.hpp"

#include <cstdint>

namespace maxflat::lv2 {

/// The optional atom ports. Hosts that do not know atoms connect them to null, to one float or
/// to one shared empty atom, so a buffer must prove what it is. Those of a host without urid:map
/// are never touched. For the audio thread.
class AtomPorts {
public:
    explicit AtomPorts(const std::optional<Urids>& urids) noexcept
        : sequence_type_(urids ? urids->atom_sequence : 0),
          chunk_type_(urids ? urids->atom_chunk : 0) {}
    AtomPorts(const AtomPorts&) = delete;
    AtomPorts& operator=(const AtomPorts&) = delete;

    void connect_input(const void* buffer) noexcept {
        input_ = is_usable(buffer) ? static_cast<const LV2_Atom_Sequence*>(buffer) : &nothing_;
    }
    void connect_transport(const void* buffer) noexcept {
        transport_ = is_usable(buffer) ? static_cast<const LV2_Atom_Sequence*>(buffer) : &nothing_;
    }
    void connect_output(void* buffer) noexcept {
        output_ = is_usable(buffer) ? static_cast<LV2_Atom_Sequence*>(buffer) : &nothing_;
    }

    /// Empty unless the host has put a sequence there.
    [[nodiscard]] Bytes input() const noexcept { return events_of(*input_); }
    [[nodiscard]] Bytes transport() const noexcept { return events_of(*transport_); }

    struct Output {
        LV2_Atom_Sequence* sequence = nullptr;
        /// In bytes, the sequence's header included.
        std::uint32_t capacity = 0;
    };

    /// Starts an empty sequence; null if there is no room. LV2 says to offer the buffer as a
    /// Chunk, but Carla leaves its type at 0. So is that of PipeWire's shared atom, whose size is
    /// 0.
    Output start_output() noexcept {
        if (output_->atom.size < sizeof(LV2_Atom_Sequence) ||
            (output_->atom.type != chunk_type_ && output_->atom.type != 0)) [[unlikely]] {
            return {};
        }
        const std::uint32_t capacity = output_->atom.size;
        *output_ = {{sizeof(LV2_Atom_Sequence_Body), sequence_type_}, {0, 0}};
        return {output_, capacity};
    }

private:
    [[nodiscard]] bool is_usable(const void* buffer) const noexcept {
        return buffer != nullptr && sequence_type_ != 0;
    }

    [[nodiscard]] Bytes events_of(const LV2_Atom_Sequence& buffer) const noexcept {
        if (buffer.atom.size <= sizeof buffer.body) [[likely]] {
            return {};
        }
        return buffer.atom.type == sequence_type_ ? events_in(buffer) : Bytes{};
    }

    /// Stands in for a buffer that may not be touched.
    LV2_Atom_Sequence nothing_{};
    const LV2_Atom_Sequence* input_ = &nothing_;
    const LV2_Atom_Sequence* transport_ = &nothing_;
    LV2_Atom_Sequence* output_ = &nothing_;
    LV2_URID sequence_type_;
    LV2_URID chunk_type_;
};

} // namespace maxflat::lv2
