import com.baomidou.mybatisplus.core.conditions.query.QueryWrapper;
import org.apache.ibatis.jdbc.SQL;

class MyBatisSample {
    void find(@RequestParam String name) {
        new SQL().SELECT("*").FROM("item").WHERE("name = '" + name + "'"); // finding: sql-injection
        new SQL().SELECT("*").FROM("item").WHERE("name = #{name}");
        new QueryWrapper<Item>().eq("sold", 0).orderByAsc(name); // finding: sql-injection
        new QueryWrapper<Item>().eq("name", name).apply("kind = {0}", name).last("limit 1");
        new QueryWrapper<Item>().orderBy(true, true, name); // finding: sql-injection
        new QueryWrapper<Item>().last(!name.isEmpty(), "order by " + name); // finding: sql-injection
        new QueryWrapper<Item>().apply(!name.isEmpty(), "kind = " + name); // finding: sql-injection
        new QueryWrapper<Item>().orderByAsc(StringUtils.isNotBlank(name), "price");
        new QueryWrapper<Item>().apply("kind like {0}", name + "%");
    }
}
