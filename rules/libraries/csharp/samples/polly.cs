using Polly;

class PollySample
{
    void Save([FromQuery] string name, ResiliencePipeline retry)
    {
        retry.Execute(path => File.Delete(path), "/srv/" + name); // finding: path-traversal
        retry.Execute(state => File.WriteAllText(state.path, state.name), (path: "/srv/note", name));
    }
}
