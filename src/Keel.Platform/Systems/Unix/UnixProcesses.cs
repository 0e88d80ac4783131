using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>Starts and watches processes on Linux and macOS.</summary>
internal sealed class UnixProcesses : IProcesses
{
    public IProcessTree Start(ProcessSpec spec, bool separateErrors)
    {
        using var input = spec.InputFile ?? CreateInputFile(spec.Input.Span);
        (int Reader, int Writer)[] pipes = separateErrors ? [Libc.Pipe(), Libc.Pipe()] : [Libc.Pipe()];
        var readers = Array.ConvertAll(pipes, pipe => pipe.Reader);
        var writers = Array.ConvertAll(pipes, pipe => pipe.Writer);
        try
        {
            var id = PosixSpawn.Start(spec, input, output: writers[0], errors: writers[^1]);
            return new UnixSession(id, readers);
        }
        catch (IOException)
        {
            CloseAll(readers);
            throw;
        }
        finally
        {
            // The child has its own copies. If Keel kept the write ends open, reads would never reach the end of the
            // pipes.
            CloseAll(writers);
        }
    }

    public int StartDetached(ProcessSpec spec, string logFile)
    {
        using var input = CreateInputFile(spec.Input.Span);
        using var log = Host.Files.OpenToAppend(logFile);
        var logDescriptor = Libc.DescriptorOf(log);
        var id = PosixSpawn.Start(spec, input, output: logDescriptor, errors: logDescriptor);

        // If the process ends before Keel does, it remains a zombie, and appears to be running, until this thread
        // collects its exit code.
        var session = new UnixSession(id, pipes: []);
        var collector = new Thread(() => session.Wait()) { IsBackground = true };
        collector.Start();
        return id;
    }

    public bool IsRunning(int id) => Libc.kill(id, Libc.NoSignal) == 0;

    public (SafeFileHandle Reader, Stream Writer) CreatePipe()
    {
        var pipe = Libc.Pipe();
        var reader = new SafeFileHandle(pipe.Reader, ownsHandle: true);
        var writer = new SafePipeHandle(pipe.Writer, ownsHandle: true);
        return (reader, new AnonymousPipeClientStream(PipeDirection.Out, writer));
    }

    public IDisposable EndWithThisProcess(int id)
    {
        const string DoNothing = ":";
        const string EndProcessGroup = """kill -s TERM -- "-$1" && sleep 2 && kill -s KILL -- "-$1" """;
        return new Watchdog(prepare: DoNothing, onDeath: EndProcessGroup, $"{id}");
    }

    public int RunInForeground(string command, string argument)
    {
        // The first word after the script becomes its $0.
        var script = $"{command} \"$1\" </dev/tty >/dev/tty";
        using var process = Process.Start("/bin/sh", ["-c", script, "sh", argument]);
        process.WaitForExit();
        return process.ExitCode;
    }

    public unsafe void EraseVariable(string name)
    {
        // getenv returns a pointer into the original environment block. For an unset variable it returns null, which
        // gives an empty span.
        var value = Libc.getenv(name);
        var length = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(value).Length;
        new Span<byte>(value, length).Clear();
    }

    private static void CloseAll(int[] descriptors)
    {
        foreach (var descriptor in descriptors)
        {
            Libc.Close(descriptor);
        }
    }

    /// <summary>
    /// Puts a program's input into a file without a name, or returns null if there is no input. Writing it to a pipe
    /// would block Keel if the program did not read it.
    /// </summary>
    private static SafeFileHandle? CreateInputFile(ReadOnlySpan<byte> input)
    {
        if (input.IsEmpty)
        {
            return null;
        }

        var file = OperatingSystem.IsMacOS() ? CreateDeletedFile() : CreateMemoryFile();
        RandomAccess.Write(file, input, fileOffset: 0);
        return file;
    }

    private static SafeFileHandle CreateMemoryFile()
    {
        var descriptor = Linux.memfd_create("input", Linux.MFD_CLOEXEC);
        if (descriptor < 0)
        {
            throw Libc.LastError("Cannot hold a program's input");
        }

        return new SafeFileHandle(descriptor, ownsHandle: true);
    }

    private static SafeFileHandle CreateDeletedFile()
    {
        var path = Path.Join(Path.GetTempPath(), $"keel-input-{Guid.NewGuid():N}");
        var file = Libc.Open(path, Libc.O_RDWR | Libc.O_CREAT | Libc.O_EXCL, FileModes.OwnerReadWrite);
        File.Delete(path);
        return file;
    }
}
