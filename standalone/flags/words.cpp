#include "standalone/flags/words.hpp"

#include "standalone/control/parameters.hpp"
#include "text/choices.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace maxflat {
namespace {

using Arguments = std::vector<std::string>;

/// Without a limit, CLI11 reads "[a,b]" as a list, and so would take "[a]*:out_[12]" apart.
constexpr int longest_list = 100'000;

[[noreturn]] void refuse_valueless(const std::string& flag) {
    throw BadValue(flag + " needs a value; see maxflat --help");
}

void declare(CLI::App& app, const Flag& flag, Words& words) {
    const std::string name = "--" + flag.name;
    if (flag.takes == Flag::Takes::nothing) {
        app.add_flag_callback(name, [&] { words.marks.insert(flag.name); });
        return;
    }
    const auto keep = [&, name](const CLI::results_t& texts) {
        // CLI11 has then taken the next flag as the value.
        if (std::any_of(texts.begin(), texts.end(),
                        [](auto& text) { return text.starts_with("--"); })) {
            refuse_valueless(name);
        }
        words.values[flag.name] = texts;
        return true;
    };
    CLI::Option* option = app.add_option(name, keep)->take_all();
    if (flag.takes == Flag::Takes::on_or_off) {
        option->expected(0, 1)->default_str("on");
    } else if (flag.takes == Flag::Takes::many) {
        option->expected(1, longest_list)->allow_extra_args(!flag.name.starts_with("connect-"));
    }
}

void declare(CLI::App& app, const Usage& usage, Words& words) {
    for (const FlagGroup& group : usage.groups) {
        for (const Flag& flag : group.flags) {
            declare(app, flag, words);
        }
    }
}

/// "--lfo_depth" is "--lfo-depth".
void hyphenate(std::string& word) {
    if (word.starts_with("--")) {
        const std::size_t length = word.find('=');
        word.replace(0, length, flag_name(word.substr(0, length)));
    }
}

/// "render" after --connect-in and the like is a client's name.
bool could_render(const Arguments& arguments) {
    const auto first = std::find_if(arguments.begin(), arguments.end(), [](const auto& word) {
        return plain(word) == "render" || plain(word).starts_with("--connect-");
    });
    return first != arguments.end() && plain(*first) == "render";
}

/// The names after "--", which may look like flags.
Arguments take_last_files(Arguments& arguments) {
    const auto mark = std::find(arguments.begin(), arguments.end(), "--");
    Arguments files(mark == arguments.end() ? mark : std::next(mark), arguments.end());
    arguments.erase(mark, arguments.end());
    return files;
}

/// So that "--match in.wav" leaves the file alone.
void close_toggles(Arguments& arguments) {
    for (std::size_t i = 0; i + 1 < arguments.size(); ++i) {
        const std::string& next = arguments[i + 1];
        const Parameter* flag =
            arguments[i].starts_with("--") ? find_parameter(arguments[i].substr(2)) : nullptr;
        if (flag != nullptr && control(flag->id).scale == Scale::toggle && next != "0" &&
            next != "1" && !find_choice(control(flag->id), next)) {
            arguments[i] += "=on";
        }
    }
}

/// "--split 80 2k5 in.wav" becomes "--split 80 --split 2k5 in.wav", since CLI11 could only take one
/// word or all.
Arguments with_a_flag_for_each_split(const Arguments& arguments) {
    Arguments result;
    bool is_in_list = false;
    for (const std::string& word : arguments) {
        const bool follows_flag = !result.empty() && plain(result.back()) == "--split";
        if (is_in_list && reads_as_frequency(word)) {
            result.emplace_back("--split");
        } else {
            is_in_list = follows_flag || plain(word).starts_with("--split=");
        }
        result.push_back(word);
    }
    return result;
}

void take_extras(const Arguments& extras, Words& words) {
    for (const std::string& word : extras) {
        const bool is_flag = word.starts_with('-') && word != "-";
        if (plain(word.substr(0, word.find('='))) == "--bands") {
            throw BadValue(
                "--bands is not a flag; --split 80 makes two bands, --split 80 2k5 three");
        }
        if (is_flag || words.usage->task != Task::render) {
            throw BadValue(in_quotes(word) +
                           (is_flag ? " is not a flag here; see maxflat --help"
                                    : " belongs to no flag; quote a value that has a space in it, "
                                      "use maxflat render for files, or see maxflat --help"));
        }
        words.files.push_back(word);
    }
}

void parse(CLI::App& app, const Arguments& arguments, Words& words) {
    try {
        app.parse(Arguments(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForVersion&) {
        words.wants_version = true;
    } catch (const CLI::Success&) {
        words.wants_help = true;
    } catch (const CLI::ArgumentMismatch& error) {
        const std::string_view message = error.what(); // It starts with the flag.
        refuse_valueless(escaped(message.substr(0, message.find_first_of(": "))));
    } catch (const CLI::ParseError& error) {
        throw BadValue(escaped(error.what()) + "; see maxflat --help");
    }
}

} // namespace

std::optional<std::string> Words::text_of(std::string_view flag) const {
    const auto found = values.find(flag);
    return found != values.end() ? std::optional(found->second.back()) : std::nullopt;
}

std::vector<std::string> Words::list_of(std::string_view flag) const {
    const auto found = values.find(flag);
    return found != values.end() ? found->second : Arguments();
}

Words split_words(Arguments arguments) {
    const bool renders = could_render(arguments);
    const Arguments last_files = renders ? take_last_files(arguments) : Arguments();
    std::for_each(arguments.begin(), arguments.end(), hyphenate);
    arguments = with_a_flag_for_each_split(arguments);
    if (renders) {
        close_toggles(arguments);
    }

    Words words{&usages().front()};
    CLI::App app;
    app.option_defaults()->ignore_case();
    app.set_version_flag("-V,--version", "");
    app.set_help_flag("-h,--help");
    app.allow_extras()->require_subcommand(0, 1);
    for (const Usage& usage : usages()) {
        if (usage.task != Task::render || renders) {
            declare(usage.word.empty() ? app : *app.add_subcommand(usage.word), usage, words);
        }
    }
    parse(app, arguments, words);
    for (const CLI::App* chosen : app.get_subcommands()) {
        words.usage = &*std::find_if(usages().begin(), usages().end(), [&](const Usage& usage) {
            return usage.word == chosen->get_name();
        });
    }
    if (!words.wants_help && !words.wants_version) {
        take_extras(app.remaining(true), words);
        words.files.insert(words.files.end(), last_files.begin(), last_files.end());
    }
    return words;
}

} // namespace maxflat
