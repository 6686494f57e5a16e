namespace Freeboard.Testing;

/// <summary>A temporary folder that is deleted on disposal.</summary>
public sealed class ScratchFolder : IDisposable
{
    public string Root { get; } =
        Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"fb-{Guid.NewGuid():N}"[..15])).FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
