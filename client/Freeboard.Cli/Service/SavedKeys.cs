using Freeboard.Cli.Terminal;
using Freeboard.Grains.Storage;

namespace Freeboard.Cli.Service;

/// <summary>The keys that <c>login</c> has saved, one for each server, in a file that only their user can read.</summary>
internal static class SavedKeys
{
    private static string PathOfFile =>
        Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "freeboard",
            "keys.json"
        );

    public static string? Find(Uri server) => Read().GetValueOrDefault(server.AbsoluteUri);

    /// <param name="key">Null forgets the server's.</param>
    public static void Save(Uri server, string? key)
    {
        var keys = Read();
        keys.Remove(server.AbsoluteUri);
        if (key is not null)
        {
            keys.Add(server.AbsoluteUri, key);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(PathOfFile)!);
        PrivateFile.Write(PathOfFile, Content.ToJson(keys), FileMode.Create);
    }

    private static Dictionary<string, string> Read() =>
        File.Exists(PathOfFile) ? JsonInput.Read<Dictionary<string, string>>(PathOfFile) : [];
}
