using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>What becomes of an edit that introduces a security finding.</summary>
public enum EditAuditMode
{
    Off,
    Warn,
    Block,
}

/// <summary>The section <c>audit</c>.</summary>
/// <param name="Model">
/// The model or pool that an audit may send code to. It never defaults to the agent's own model.
/// </param>
/// <param name="OsvService">The service that is asked for the known vulnerabilities of dependencies.</param>
public sealed record AuditSettings(EditAuditMode OnEdit, DataNode? Model, Uri OsvService)
{
    private const string PublicOsvService = "https://api.osv.dev";

    internal static AuditSettings Read(DataMap settings)
    {
        var audit = settings.Section("audit", "on_edit", "model", "osv_url");

        // The model stays a node, so that a later message can name its line. This checks that it is a single value.
        var model = audit["model"];
        model?.AsText();

        var onEdit = audit["on_edit"]?.AsChoice("off", "warn", "block") switch
        {
            "off" => EditAuditMode.Off,
            "block" => EditAuditMode.Block,
            _ => EditAuditMode.Warn,
        };
        return new AuditSettings(onEdit, model, ReadOsvService(audit["osv_url"]));
    }

    private static Uri ReadOsvService(DataNode? url)
    {
        if (url is null)
        {
            return new Uri(PublicOsvService);
        }

        if (
            !Uri.TryCreate(url.AsText(), UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https")
        )
        {
            throw url.Origin.Error("expected an address that starts with https://.");
        }

        return address;
    }
}
