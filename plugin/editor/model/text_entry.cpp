#include "editor/model/text_entry.hpp"

#include "editor/model/input.hpp"
#include "editor/model/utf8.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

constexpr std::size_t longest_text = 80;

/// The digits and the decimal mark of Arabic and Persian keyboards, as the parser knows them.
char32_t in_ascii_digits(char32_t key) {
    for (const char32_t zero : {U'\u0660', U'\u06F0'}) {
        if (key >= zero && key <= zero + 9) {
            return key - zero + '0';
        }
    }
    return key == U'\u066B' ? U'.' : key;
}

std::size_t moved_caret(char32_t key, std::size_t caret, std::size_t size) {
    switch (key) {
    case Input::left:
        return std::max<std::size_t>(caret, 1) - 1;
    case Input::right:
        return std::min(caret + 1, size);
    default:
        return key == Input::home ? 0 : size;
    }
}

} // namespace

void TextEntry::edit(char32_t key) {
    is_confirmed = false;
    if (key >= Input::left && key <= Input::end) {
        if (text.empty()) {
            text = from_utf8(old_text);
            caret = key == Input::left ? 0 : text.size();
        }
        caret = moved_caret(key, caret, text.size());
    } else if (key == Input::erase) {
        text.erase(caret, 1);
    } else if (key == Input::backspace) {
        if (caret > 0) {
            text.erase(--caret, 1);
        }
    } else if (text.size() < longest_text) {
        text.insert(caret++, 1, id ? in_ascii_digits(key) : key);
    } else if (!has_unknown_key()) {
        text.insert(caret++, 1, Input::unknown);
    }
}

bool TextEntry::has_unknown_key() const {
    return text.find(Input::unknown) != std::u32string::npos;
}

} // namespace maxflat::editor
