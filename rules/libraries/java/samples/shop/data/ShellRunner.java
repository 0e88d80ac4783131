package shop.data;

public class ShellRunner implements Runner {
    public void run(String command) throws Exception { Runtime.getRuntime().exec(command); } // finding: command-injection
    public void check(String command) throws Exception { Runtime.getRuntime().exec("cmd /c where " + command); } // finding: command-injection
}
