#include "text/numbers.hpp"

#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

namespace maxflat {
namespace {

constexpr std::string_view digits = "0123456789";

struct Suffix {
    Unit unit;
    std::string_view text;
    double factor;
};

constexpr auto suffixes = std::to_array<Suffix>({
    {Unit::hertz, "hz", 1},
    {Unit::hertz, "hertz", 1},
    {Unit::hertz, "k", 1000},
    {Unit::hertz, "khz", 1000},
    {Unit::decibel, "db", 1},
    {Unit::octave, "oct", 1},
    {Unit::octave, "octave", 1},
    {Unit::octave, "octaves", 1},
    {Unit::octave, "st", 1.0 / 12},
    {Unit::octave, "semitone", 1.0 / 12},
    {Unit::octave, "semitones", 1.0 / 12},
    {Unit::millisecond, "ms", 1},
    {Unit::millisecond, "msec", 1},
    {Unit::millisecond, "s", 1000},
    {Unit::millisecond, "sec", 1000},
    {Unit::percent, "%", 1},
    {Unit::percent, "percent", 1},
    {Unit::degree, "\u00B0", 1},
    {Unit::degree, "\u00BA", 1}, // The ordinal sign, which many keyboards offer in its place.
    {Unit::degree, "deg", 1},
    {Unit::degree, "degree", 1},
    {Unit::degree, "degrees", 1},
});

constexpr double ms_per_metre = 1000.0 / 343;
constexpr double ms_per_foot = 0.3048 * ms_per_metre;

/// Units of length as the time that sound takes, each name between spaces. Word processors turn the
/// marks for feet and inches into primes or closing quotes.
constexpr auto distances = std::to_array<std::pair<std::string_view, double>>({
    {" m metre metres meter meters ", ms_per_metre},
    {" cm ", ms_per_metre / 100},
    {" mm ", ms_per_metre / 1000},
    {" ft foot feet ' \u2032 \u2019 ", ms_per_foot},
    {" in inch inches \" \u2033 \u201D ", ms_per_foot / 12},
});

bool is_digits(std::string_view text) noexcept {
    return !text.empty() && text.find_first_not_of(digits) == std::string_view::npos;
}

/// In floats, as the ranges of the controls are: 0.05 must not fall short of 0.05F.
bool contains(Range range, double value) noexcept {
    return std::abs(value) < 1e30 &&
           static_cast<float>(value) >= static_cast<float>(range.minimum) &&
           static_cast<float>(value) <= static_cast<float>(range.maximum);
}

/// Scientific pitch, "a4" or "c#3" or "bb2", in equal temperament from A4 = 440 Hz.
std::optional<double> note_hz(std::string_view text) noexcept {
    constexpr std::string_view semitones = "c d ef g a b";
    if (text.size() < 2 || text.front() < 'a' || text.front() > 'g') {
        return std::nullopt;
    }
    auto semitone = static_cast<double>(semitones.find(text.front()));
    text.remove_prefix(1);
    if (text.front() == '#' || text.front() == 'b') {
        semitone += text.front() == '#' ? 1 : -1;
        text.remove_prefix(1);
    }
    int octave = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), octave);
    if (error != std::errc{} || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return 440 * std::exp2(octave - 4.0 + (semitone - 9) / 12);
}

/// "1k5" as "1.5k"; anything else as it is.
std::string without_infix_k(const std::string& text) {
    const std::size_t k = text.find_first_not_of(digits);
    if (k == 0 || k == std::string::npos || text[k] != 'k' || !is_digits(text.substr(k + 1, 1))) {
        return text;
    }
    const std::size_t end = std::min(text.find_first_not_of(digits, k + 1), text.size());
    return text.substr(0, k) + '.' + text.substr(k + 1, end - k - 1) + 'k' + text.substr(end);
}

/// Whether the mark in "1,000" or "12.500" could as well be grouping thousands.
bool could_be_grouped(std::string_view number, char mark) noexcept {
    const std::size_t at = number.find(mark);
    return at >= 1 && at <= 3 && number.size() == at + 4 && number.front() != '0' &&
           is_digits(number.substr(0, at)) && is_digits(number.substr(at + 1));
}

/// One typed number, taken apart from left to right.
class Reader {
public:
    Reader(std::string_view typed, Unit unit, Range range, bool takes_distance)
        : typed_(trimmed(typed)), unit_(unit), range_(range), takes_distance_(takes_distance),
          rest_(plain(typed)) {}

    double read() {
        const auto note = unit_ == Unit::hertz ? note_hz(rest_) : std::nullopt;
        const double value = note ? *note : read_quantity();
        if (!contains(range_, value)) {
            refuse("is out of range");
        }
        return value + 0.0; // Never minus zero.
    }

private:
    double read_quantity() {
        if (rest_.empty()) {
            throw BadValue("the value is missing");
        }
        if (unit_ == Unit::hertz) {
            rest_ = without_infix_k(rest_);
        }
        const double sign = take('-') ? -1 : 1;
        if (sign > 0) {
            take('+');
        }
        const std::string number = rest_.substr(0, rest_.find_first_not_of("0123456789.,"));
        double value = sign * take_decimal();
        if (unit_ == Unit::octave && take('/')) {
            value /= take_decimal();
        }
        value *= suffix_factor();
        refuse_if_ambiguous(number, value);
        return value;
    }

    bool take(char wanted) {
        const bool found = rest_.starts_with(wanted);
        rest_ = trimmed(rest_.substr(found ? 1 : 0));
        return found;
    }

    double take_decimal() {
        std::replace(rest_.begin(), rest_.end(), ',', '.');
        double value = 0;
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        if (rest_.find_first_of("0123456789.") != 0 || error == std::errc::invalid_argument) {
            refuse("is not a number");
        }
        if (error != std::errc{}) {
            refuse("is out of range");
        }
        rest_ = trimmed(rest_.substr(static_cast<std::size_t>(end - rest_.data())));
        return value;
    }

    [[nodiscard]] double suffix_factor() const {
        std::string text = rest_;
        std::erase(text, ' ');
        if (text.empty()) {
            return 1;
        }
        for (const Suffix& suffix : suffixes) {
            if (suffix.unit == unit_ && suffix.text == text) {
                return suffix.factor;
            }
        }
        for (const auto& [names, factor] : distances) {
            if (takes_distance_ && names.find(' ' + text + ' ') != std::string_view::npos) {
                return factor;
            }
        }
        refuse(text.find_first_of("0123456789.") != std::string::npos ? "is not one plain number"
                                                                      : "has the wrong unit");
    }

    /// A point is what programs print, so it is doubted only when both readings are likely.
    void refuse_if_ambiguous(std::string number, double value) const {
        const bool doubtful_point = could_be_grouped(number, '.') && number.ends_with('0') &&
                                    contains(range_, value) && contains(range_, value * 1000);
        if (doubtful_point || could_be_grouped(number, ',')) {
            number.erase(number.size() - 4, 1);
            refuse("is ambiguous, as it could mean " + number + " or " +
                   format_number(std::stoi(number) / 1000.0, 3));
        }
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw BadValue(in_quotes(typed_) + ' ' + cause);
    }

    std::string_view typed_;
    Unit unit_;
    Range range_;
    bool takes_distance_;
    std::string rest_;
};

} // namespace

double parse_number(std::string_view text, Unit unit, Range range) {
    return Reader(text, unit, range, false).read();
}

double parse_delay(std::string_view text, Range range) {
    return Reader(text, Unit::millisecond, range, true).read();
}

std::string format_number(double value, int decimals) {
    std::array<char, 400> buffer{}; // The largest double has 309 digits.
    const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                       std::chars_format::fixed, decimals);
    std::string text(buffer.data(), written.ptr);
    if (text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        text.erase(text.size() - (text.ends_with('.') ? 1 : 0));
    }
    return text == "-0" ? "0" : text;
}

std::string format_quantity(double value, Unit unit) {
    const double size = std::abs(value);
    if (unit == Unit::hertz && size >= 999.95) {
        return format_number(value / 1000, size < 10000 ? 3 : 2) + " kHz";
    }
    const int decimals = size < 1 ? 3 : 2;
    const std::string number = format_number(value, size < 100 ? decimals : 1);
    const bool has_gap = unit != Unit::none && unit != Unit::degree;
    return number + (has_gap ? " " : "") + std::string(unit_symbol(unit));
}

} // namespace maxflat
