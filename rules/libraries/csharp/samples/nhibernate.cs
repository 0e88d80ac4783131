using NHibernate;

class NHibernateSample
{
    void Find([FromQuery] string name, ISession session)
    {
        session.CreateQuery($"from Item where Name = '{name}'"); // finding: sql-injection
        session.CreateSQLQuery("select * from item order by " + name); // finding: sql-injection
        session.CreateQuery("from Item where Name = :name").SetParameter("name", name).List();
    }
}
