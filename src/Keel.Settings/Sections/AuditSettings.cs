using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>What becomes of an edit that introduces a security finding.</summary>
public enum EditAuditMode
{
    Off,
    Warn,
    Block,
}

/// <param name="Model">The model or pool that may be sent scanned code. The agent's own model never is.</param>
public sealed record AuditSettings(EditAuditMode OnEdit, DataNode? Model, Uri OsvService)
{
    internal static AuditSettings Read(DataMap file)
    {
        var map = file.Section("audit", "on_edit", "model", "osv_url");
        _ = map["model"]?.AsText();
        return new AuditSettings(
            map["on_edit"]?.AsChoice("off", "warn", "block") switch
            {
                "off" => EditAuditMode.Off,
                "block" => EditAuditMode.Block,
                _ => EditAuditMode.Warn,
            },
            map["model"],
            Uri.TryCreate(map["osv_url"]?.AsText() ?? "https://api.osv.dev", UriKind.Absolute, out var address)
            && address.Scheme is "http" or "https"
                ? address
                : throw map.Required("osv_url").Origin.Error("expected an address that starts with https://.")
        );
    }
}
