using System.Collections.Concurrent;
using Keel.Audit.Discovery;

namespace Keel.Audit.Embedded;

/// <summary>
/// Finds <see cref="EmbeddedCode"/> again by its path, since a scan keeps neither its text nor its map.
/// </summary>
/// <param name="readHost">Reads a real file by its path.</param>
internal sealed class EmbeddedSites(Func<string, string> readHost)
{
    private readonly ConcurrentDictionary<string, EmbeddedCode?> _codeByPath = [];

    /// <summary>Reads a real or a made-up file.</summary>
    public string ReadText(string path) =>
        EmbeddedPaths.IsEmbedded(path) ? Find(path)?.File.Text ?? "" : readHost(path);

    /// <summary>Leads a site in a made-up file back to its host. Any other site is returned as it is.</summary>
    public Site Locate(Site site)
    {
        if (!EmbeddedPaths.IsEmbedded(site.Path))
        {
            return site;
        }

        // The host may have lost its code since it was scanned.
        return Find(site.Path)?.Locate(site) ?? new Site(EmbeddedPaths.HostOf(site.Path), Start: 0, End: 0);
    }

    private EmbeddedCode? Find(string path) => _codeByPath.GetOrAdd(path, Extract);

    private EmbeddedCode? Extract(string path)
    {
        var hostPath = EmbeddedPaths.HostOf(path);
        var host = new SourceFile(hostPath, readHost(hostPath));
        return EmbeddedCode.Extract(host).Find(code => code.File.Path == path);
    }
}
