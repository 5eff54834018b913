using System.Runtime.InteropServices;
using System.Text;
using SwarmRank.Cli.Shell;

// The first Ctrl-C lets a command clean up; a second one ends the process at once.
using CancellationTokenSource interrupted = new();
using PosixSignalRegistration onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using PosixSignalRegistration onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
StandardError messages = new(Console.Error);
Console.SetError(messages);
bool isOutputClosed = false;
if (Console.IsOutputRedirected)
{
    Console.SetOut(new StandardOutput(StopQuietly));
}

int exitCode = App.Run(args, Terminal.OfProcess(interrupted.Token));
if (isOutputClosed && exitCode == ExitCode.Interrupted)
{
    return ExitCode.OutputClosed;
}

// A command that came to its end all the same keeps its warnings and its answer.
messages.ReleaseMessages();
return exitCode;

void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
}

void StopQuietly()
{
    isOutputClosed = true;
    messages.HoldMessages();
    interrupted.Cancel();
}
