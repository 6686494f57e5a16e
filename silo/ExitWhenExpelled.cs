using System.Diagnostics;

namespace Freeboard.Silo;

/// <summary>
/// A silo that the cluster has given up must end, for its supervisor to start a new one. Orleans would dump core.
/// </summary>
internal sealed class ExitWhenExpelled : IFatalErrorHandler
{
    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        Console.Error.WriteLine($"This silo cannot go on, and ends. Start it again. {context} {exception?.Message}");
        using var self = Process.GetCurrentProcess();
        self.Kill();
    }
}
