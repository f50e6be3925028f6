<?xml version="1.0" encoding="UTF-8"?>
<!-- The café's ordering service. MIT licensed. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>
    <groupId>org.example</groupId>
    <artifactId>orders</artifactId>
    <version>1.0</version>

    <properties>
        <menu.version>2.3</menu.version>
    </properties>

    <dependencies>
        <dependency>
            <groupId>org.example</groupId>
            <artifactId>menu</artifactId>
            <version>${menu.version}</version>
        </dependency>
        <dependency>
            <groupId>org.example</groupId>
            <artifactId>till</artifactId>
            <version>1.4</version> <!-- keep in step with the printer -->
            <scope>runtime</scope>
        </dependency>
    </dependencies>
</project>
