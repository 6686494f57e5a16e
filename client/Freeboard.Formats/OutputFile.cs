using Freeboard.Extremes;

namespace Freeboard.Formats;

/// <summary>Writes the text files that the options of a command ask for.</summary>
public static class OutputFile
{
    /// <param name="option">The option that named the file, for the error.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, string text, string option)
    {
        try
        {
            File.WriteAllText(path, text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(option, $"{path} cannot be written. {error.Message}");
        }
    }
}
