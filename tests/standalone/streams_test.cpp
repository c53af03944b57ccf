// Whatever is at the other end of a standard stream, the controls and the exit go on working.
#include "live_test.hpp"
#include "osc_socket.hpp"

#include <fcntl.h>
#include <sys/stat.h>

namespace maxflat::test {
namespace {

std::string repeated(const std::string& line, int times) {
    std::string lines;
    for (int i = 0; i < times; ++i) {
        lines += line + '\n';
    }
    return lines;
}

class Streams : public LiveTest {
public:
    /// The program with one stream, such as "2>", led to a path.
    [[nodiscard]] static CommandLine redirected(const std::string& stream,
                                                const std::string& path) {
        return {"sh",
                "-c",
                R"(exec "$0" --osc 0 --name "$1" )" + stream + R"("$2")",
                MAXFLAT_PROGRAM,
                LiveClient::name(),
                path};
    }

    void expect_to_obey_and_to_end(ChildProcess& program) {
        program.write(repeated("show\nnonsense", 4000) + "frequency 500\n");
        probe.emplace(server.name());
        probe->attach(LiveClient::name());
        EXPECT_TRUE(eventually([&] {
            return std::abs(probe->gain_db(2000) - butterworth_db(2000, 500)) < tolerance_db;
        }));
        EXPECT_EQ(program.stop(), 0);
    }

    [[nodiscard]] FileDescriptor open_pipe() const {
        mkfifo(pipe.c_str(), 0600);
        return FileDescriptor(open(pipe.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC));
    }

    std::string pipe = home.path() / "pipe";
    FileDescriptor reader = open_pipe();
};

TEST_F(Streams, OutputThatNobodyReads) {
    ChildProcess program(redirected(">", pipe), server.environment());
    const OscSocket socket(program);
    program.write(repeated("show", 4000) + "glide 10\n");
    EXPECT_TRUE(
        eventually([&] { return bool(contains(socket.get(), osc("/maxflat/glide", 10.0F))); }));
    expect_to_obey_and_to_end(program);
    EXPECT_TRUE(contains(program.errors(), "standard output is not being read"));
}

TEST_F(Streams, ErrorsThatNobodyReads) {
    ChildProcess program(redirected("2>", pipe), server.environment());
    expect_to_obey_and_to_end(program);
}

TEST_F(Streams, ATerminalThatTakesNothing) {
    const FileDescriptor terminal(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC));
    ASSERT_EQ(unlockpt(terminal.get()), 0);
    ChildProcess program(redirected(">", ptsname(terminal.get())), server.environment());
    expect_to_obey_and_to_end(program);
}

TEST_F(Streams, ALateReaderLosesNothing) {
    ChildProcess program(redirected(">", pipe), server.environment());
    program.write(repeated("frequency", 10000) + "nonsense\n");
    ASSERT_TRUE(program.says("line 10001"));
    const std::string wanted = repeated("frequency 1 kHz", 10000);
    std::string answers;
    EXPECT_TRUE(eventually([&] {
        std::array<char, 65536> block{};
        answers.append(block.data(),
                       std::max<ssize_t>(0, read(reader.get(), block.data(), block.size())));
        return answers == wanted;
    }));
}

TEST_F(Streams, OscHasItsTurnAmongManyCommands) {
    start({"--osc", "0"});
    const OscSocket socket(*client);
    kill(client->pid(), SIGSTOP);
    client->write(repeated("presets", 100) + "mix 20\n");
    socket.send(osc("/maxflat/get", "", ""));
    kill(client->pid(), SIGCONT);
    EXPECT_TRUE(contains(socket.receive(), osc("/maxflat/mix", 100.0F)));
}

} // namespace
} // namespace maxflat::test
