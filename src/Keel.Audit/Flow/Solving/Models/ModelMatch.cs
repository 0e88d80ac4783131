using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>A call, the library paths by which it is known, and the models of those paths that apply to it.</summary>
/// <param name="Paths">There is at least one.</param>
internal readonly record struct ModelMatch(ApiPath[] Paths, List<LibraryModel> Models, CallSite Call)
{
    /// <summary>The kinds of sink for which a check on the result also covers the input that it came from.</summary>
    public ulong Decides
    {
        get
        {
            var kinds = 0UL;
            foreach (var model in Models)
            {
                kinds |= model.Decides;
            }

            return kinds;
        }
    }

    /// <summary>The kinds of sink for which the result is safe.</summary>
    public ulong Sanitizes
    {
        get
        {
            var kinds = 0UL;
            foreach (var model in Models)
            {
                kinds |= model.IsGuess ? 0 : model.Sanitizes;
            }

            return kinds;
        }
    }

    /// <summary>
    /// The name that a trace shows for the source or sink that a model describes, such as <c>os.system</c>.
    /// </summary>
    public string LabelOf(LibraryModel model)
    {
        if (model.IsOutlet && Paths[0].Name == SpecialPaths.Text)
        {
            return "the query of a URL";
        }

        foreach (var path in Paths)
        {
            if (path.Models.Contains(model))
            {
                return LabelOf(path);
            }
        }

        return LabelOf(Paths[0]);
    }

    private static string LabelOf(ApiPath path)
    {
        if (path.Name == SpecialPaths.Return)
        {
            return "the response";
        }

        if (path.Name == SpecialPaths.Equality)
        {
            return "a comparison";
        }

        if (path.Name == SensitiveNames.SerializerPath)
        {
            return "what a serializer returns";
        }

        if (path.Name == SpecialPaths.Text)
        {
            return "a string of HTML";
        }

        if (path.Name is SpecialPaths.Method or SpecialPaths.CalledEntry)
        {
            return "the name of what is called";
        }

        var member = path.Name.TrimEnd('=');
        if (path.Parent is not { } parent)
        {
            return member;
        }

        var owner = parent.Name.TrimStart('$');
        if (path.Name is SpecialPaths.New or SpecialPaths.Element or SpecialPaths.ElementSetter)
        {
            return owner;
        }

        var isOwnerUnknown = parent.Name.StartsWith('?') || parent.Name.IsSynthetic();
        return parent.Depth == 0 || isOwnerUnknown ? member : $"{owner}.{member}";
    }
}
