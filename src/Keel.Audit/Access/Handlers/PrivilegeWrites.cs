namespace Keel.Audit.Access.Handlers;

/// <summary>Notes where one route lets input into a field that grants privileges.</summary>
internal sealed class PrivilegeWrites(Project project, Behaviour behaviour)
{
    /// <summary>One field of a record is given a value.</summary>
    public void WriteField(string entity, string field, Provenance value, Site site)
    {
        if (!project.Vocabulary.Means(field, Meaning.Privilege) || !project.Entities.IsAccount(entity))
        {
            return;
        }

        if (value.Inputs is [var input, ..])
        {
            Add(input, site, $"it becomes the {field} of an account");
        }
        else
        {
            behaviour.Note(Act.FixesPrivilege, site);
        }
    }

    /// <summary>A record is made or changed from keyword arguments, from a map, or from whole input.</summary>
    public void WriteFields(string entity, Provenance values, Site site)
    {
        if (!project.Entities.IsAccount(entity))
        {
            return;
        }

        foreach (var input in values.Inputs)
        {
            var field = input.Field.Length > 0 ? input.Field : input.Name;
            if (input.IsWhole)
            {
                WriteWhole(entity, input, site);
            }
            else if (project.Vocabulary.Means(field, Meaning.Privilege))
            {
                Add(input, site, $"it becomes the {field} of an account");
            }
        }
    }

    /// <summary>
    /// The class that the input was parsed into limits its fields, and so does the model's list of fillable ones.
    /// </summary>
    private void WriteWhole(string entity, RequestPart input, Site site)
    {
        var model = project.Entities.FindClass(entity);
        var hasFillableList = model is not null && project.Entities.FillableFields(model) is not null;
        var limit = hasFillableList ? model : input.Shape;
        if (limit is null)
        {
            Add(input, site, "all of them are copied onto an account");
        }
        else if (project.Entities.FindPrivilegeField(limit) is { } field)
        {
            Add(input, site, $"they are copied onto an account, and {limit.Name} lets {field} through");
        }
    }

    private void Add(RequestPart input, Site site, string note) =>
        behaviour.PrivilegeWrites.Add(new PrivilegeWrite(input, new Step(site, note)));
}
