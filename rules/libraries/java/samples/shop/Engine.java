package shop;

import java.util.*;
import javax.servlet.http.*;
import shop.data.*;

public class Engine extends HttpServlet {
    private static final int MODE = 2;
    private final Runner runner = new ShellRunner();
    private Runner injected;

    record Order(String item, String note) {}
    sealed interface Shape permits Named, Blank {}
    record Named(String name) implements Shape {}
    record Blank() implements Shape {}
    static class Link { String text; Link next; }

    void branches(HttpServletRequest request, boolean flag) throws Exception {
        String input = request.getParameter("q"), text = "ls";
        if (flag) text = input;
        Runtime.getRuntime().exec(text); // finding: command-injection
        text = "ls";
        Runtime.getRuntime().exec(text);
        Runtime.getRuntime().exec(MODE * 3 > 5 ? "ls" : input);
        Runtime.getRuntime().exec(switch (MODE) { case 1 -> input; case 2 -> "ls"; default -> input; });
        Runtime.getRuntime().exec(org.acme.Texts.decorate(input)); // finding: command-injection
        Runtime.getRuntime().exec("sleep " + Integer.parseInt(input) + input.length() + input.isEmpty());
    }

    void loopsAndExceptions(HttpServletRequest request, int count) throws Exception {
        String previous = "", current = "";
        for (int i = 0; i < count; i++) { previous = current; current = request.getParameter("q"); }
        Runtime.getRuntime().exec(previous); // finding: command-injection
        try {
            throw new IllegalStateException(request.getHeader("X"));
        } catch (IllegalStateException error) {
            Runtime.getRuntime().exec(error.getMessage()); // finding: command-injection
        }
    }

    void guards(HttpServletRequest request) throws Exception {
        String input = request.getParameter("q");
        if (Set.of("ls", "id").contains(input)) Runtime.getRuntime().exec(input);
        else Runtime.getRuntime().exec(input); // finding: command-injection
        if (!input.matches("[a-z]+")) return;
        Runtime.getRuntime().exec(input);
    }

    void places(HttpServletRequest request) throws Exception {
        String input = request.getParameter("q");
        var order = new Order("pen", input);
        Runtime.getRuntime().exec(order.item());
        Runtime.getRuntime().exec(order.note()); // finding: command-injection
        Link first = new Link(), alias = first;
        first.text = "ls";
        alias.next = new Link();
        alias.next.text = input;
        Runtime.getRuntime().exec(first.text);
        for (Link link = first; link != null; link = link.next) Runtime.getRuntime().exec(link.text); // finding: command-injection
        List<String> list = new ArrayList<>(List.of("a", input, "b"));
        list.remove(0);
        Runtime.getRuntime().exec(list.get(0)); // finding: command-injection
        Runtime.getRuntime().exec(list.get(1));
        Map<String, String> map = new HashMap<>();
        map.put("user", input);
        map.put("own", "ls");
        Runtime.getRuntime().exec(map.get("own"));
        Runtime.getRuntime().exec(new StringBuilder("ls ").append(map.get("user")).toString()); // finding: command-injection
        Shape shape = new Named(input);
        if (shape instanceof Named(String name)) Runtime.getRuntime().exec(name); // finding: command-injection
    }

    void calls(HttpServletRequest request) throws Exception {
        String input = request.getParameter("q");
        runner.run(input);
        injected.check(input);
        Runtime.getRuntime().exec(Texts.second(input, "ls"));
        Runtime.getRuntime().exec(Texts.second("ls", input)); // finding: command-injection
        Runtime.getRuntime().exec(Texts.swap("ls", input, request.getContentLength())); // finding: command-injection
        List.of(input).forEach(item -> new ProcessBuilder(item)); // finding: command-injection
        new Thread(new Job(input)).start();
    }

    static class Job implements Runnable {
        private final String command;
        Job(String command) { this.command = command; }
        class Reader { String read() { return Job.this.command; } }
        public void run() { new ProcessBuilder(new Reader().read()); } // finding: command-injection
    }

    void settings(Properties properties) throws Exception {
        java.security.MessageDigest.getInstance(properties.getProperty("digest.old", "SHA-256")); // finding: java.weak-hash
        java.security.MessageDigest.getInstance(properties.getProperty("digest.new", "MD5"));
        new Cookie("a", "b").setSecure(MODE == 1); // finding: cookie-without-secure
    }

    public static void main(String[] args) throws Exception {
        Runtime.getRuntime().exec(args[0]); // finding: command-injection low
    }
}
