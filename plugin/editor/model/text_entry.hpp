// The state of the text field in which a control's value or a preset's name is typed.
#pragma once

#include "core/controls/controls.hpp"

#include <optional>
#include <string>

namespace maxflat::editor {

struct TextEntry {
    std::optional<ControlId> id; ///< None for a preset's name.
    std::string old_text;        ///< Shown selected until something is typed.
    std::u32string text{};
    std::size_t caret = 0;
    bool is_confirmed = false; ///< The user has been told that a preset has this name.

    /// Takes any Input::key but Enter and Escape. A key that cannot be used puts
    /// Input::unknown into the text, so that the user sees that it was not.
    void edit(char32_t key);

    [[nodiscard]] bool has_unknown_key() const;

    bool operator==(const TextEntry&) const = default;
};

} // namespace maxflat::editor
