fn main() -> std::process::ExitCode {
    cykle::run()
}
