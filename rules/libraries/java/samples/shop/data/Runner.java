package shop.data;

public interface Runner {
    void run(String command) throws Exception;
    void check(String command) throws Exception;
}
