#include "standalone/presets/turtle.hpp"

#include "text/spelling.hpp"

#include <serd/serd.h>

#include <fstream>
#include <memory>
#include <optional>
#include <stdexcept>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

/// Room for a thousand presets.
constexpr std::uintmax_t most_bytes = 4 << 20;

const std::uint8_t* bytes_of(const char* text) noexcept {
    return reinterpret_cast<const std::uint8_t*>(text);
}

std::string text_of(const SerdNode& node) {
    return {reinterpret_cast<const char*>(node.buf), node.n_bytes};
}

/// For a node that serd has allocated.
std::string take_text(SerdNode node) {
    std::string text = text_of(node);
    serd_node_free(&node);
    return text;
}

/// Null for UTF-8, or what may be.
const char* wide_encoding(std::string_view text) noexcept {
    using namespace std::string_view_literals;
    if (text.starts_with("\xFF\xFE\0\0"sv) || text.starts_with("\0\0\xFE\xFF"sv)) {
        return "UTF-32";
    }
    const bool has_mark = text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF");
    const bool alternates = text.size() >= 4 && (text[0] == 0) != (text[1] == 0) &&
                            (text[0] == 0) == (text[2] == 0) && (text[1] == 0) == (text[3] == 0);
    return has_mark || alternates ? "UTF-16" : nullptr;
}

/// Never a pipe or a device, which could keep us waiting.
std::string contents_of(const fs::path& file) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(file, error);
    if (error || size > most_bytes) {
        throw std::runtime_error(message_about(file) + (error ? "is not a file that can be read"
                                                              : "is too large to be a preset"));
    }
    if (size == 0) {
        throw std::runtime_error(message_about(file) + "is empty; save the preset again");
    }
    std::string text(size, '\0');
    if (!std::ifstream(file).read(text.data(), static_cast<std::streamsize>(size))) {
        throw std::system_error(errno, std::generic_category(),
                                message_about(file) + "cannot be read");
    }
    if (const char* encoding = wide_encoding(text)) {
        throw std::runtime_error(message_about(file) + "is in " + encoding +
                                 ", which no LV2 host reads; save it as UTF-8");
    }
    return text;
}

} // namespace

class Turtle::Parser {
public:
    Parser(Turtle& result, const fs::path& file)
        : result_(result), file_(file), environment_(nullptr, serd_env_free) {
        SerdNode base =
            serd_node_new_file_uri(bytes_of(fs::absolute(file).c_str()), nullptr, nullptr, true);
        environment_.reset(serd_env_new(&base));
        serd_node_free(&base);
    }

    void parse(const std::string& text) {
        const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
            serd_reader_new(SERD_TURTLE, this, nullptr, on_base, on_prefix, on_statement, nullptr),
            serd_reader_free);
        serd_reader_set_error_sink(reader.get(), on_error, this);
        const SerdStatus status = serd_reader_read_string(reader.get(), bytes_of(text.c_str()));
        if (fault_ || status > SERD_FAILURE || text.find('\0') != std::string::npos) {
            throw std::runtime_error(message_about(file_) + "is not valid Turtle" +
                                     fault_.value_or("") + "; mend it, or save the preset again");
        }
    }

private:
    static Parser& self(void* handle) noexcept { return *static_cast<Parser*>(handle); }

    static SerdStatus on_base(void* handle, const SerdNode* uri) {
        return serd_env_set_base_uri(self(handle).environment_.get(), uri);
    }

    static SerdStatus on_prefix(void* handle, const SerdNode* name, const SerdNode* uri) {
        return serd_env_set_prefix(self(handle).environment_.get(), name, uri);
    }

    static SerdStatus on_statement(void* handle, SerdStatementFlags /*flags*/,
                                   const SerdNode* /*graph*/, const SerdNode* subject,
                                   const SerdNode* predicate, const SerdNode* object,
                                   const SerdNode* type, const SerdNode* /*language*/) {
        Parser& parser = self(handle);
        parser.result_.statements_[{parser.expanded(subject), parser.expanded(predicate)}]
            .push_back({parser.expanded(object), parser.expanded(type)});
        return SERD_SUCCESS;
    }

    static SerdStatus on_error(void* handle, const SerdError* error) {
        const bool is_encoding = std::string_view(error->fmt).find("UTF-8") != std::string::npos;
        self(handle).note(" at line " + std::to_string(error->line) +
                          (is_encoding ? ", which is not in UTF-8" : ""));
        return SERD_SUCCESS;
    }

    void note(const std::string& fault) { fault_ = fault_.value_or(fault); }

    std::string expanded(const SerdNode* node) {
        if (node == nullptr || node->buf == nullptr) {
            return "";
        }
        if (node->type != SERD_CURIE && node->type != SERD_URI) {
            return text_of(*node);
        }
        const SerdNode whole = serd_env_expand_node(environment_.get(), node);
        if (whole.buf == nullptr) {
            note(": " + in_quotes(text_of(*node)) + " has a prefix that is not declared");
            return "";
        }
        return take_text(whole);
    }

    Turtle& result_;
    const fs::path& file_;
    std::unique_ptr<SerdEnv, decltype(&serd_env_free)> environment_;
    std::optional<std::string> fault_;
};

Turtle::Turtle(const fs::path& file) {
    Parser(*this, file).parse(contents_of(file));
}

std::vector<Term> Turtle::objects(const std::string& subject, const std::string& predicate) const {
    const auto found = statements_.find({subject, predicate});
    return found != statements_.end() ? found->second : std::vector<Term>();
}

std::vector<std::string> Turtle::subjects(std::string_view predicate) const {
    std::vector<std::string> found;
    for (const auto& [key, objects] : statements_) {
        if (key.second == predicate) {
            found.push_back(key.first);
        }
    }
    return found;
}

fs::path path_of_uri(const std::string& uri) {
    const std::unique_ptr<std::uint8_t, decltype(&serd_free)> path(
        uri.starts_with("file:") ? serd_file_uri_parse(bytes_of(uri.c_str()), nullptr) : nullptr,
        serd_free);
    return path ? reinterpret_cast<const char*>(path.get()) : "";
}

std::string message_about(const fs::path& file) {
    return "preset: \"" + escaped(file.string()) + "\" ";
}

} // namespace maxflat
