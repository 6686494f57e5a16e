namespace Freeboard.Cli.Terminal;

/// <summary>A command could not do its work, although its input was good. The message is for the user.</summary>
internal sealed class CommandFailedException(string message) : Exception(message);
