public class ChosenMethodsController : Controller
{
    public void Run(string name)
    {
        GetType().GetMethod(name); // finding: unsafe-reflection
        GetType().GetMethod("Handle" + name);
    }
}
