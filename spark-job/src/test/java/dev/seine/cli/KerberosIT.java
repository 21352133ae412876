package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.minikdc.MiniKdc;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * HDFS and YARN under Kerberos on loopback. HDFS is not the default file system, so Spark fetches
 * tokens for it only if Seine names it.
 */
class KerberosIT extends Indexed {
  private MiniKdc kdc;
  private MiniDFSCluster dfs;
  private MiniYARNCluster yarn;
  private Path keytab;
  private Path site;
  private String javaOptions;

  @BeforeEach
  void startSecureCluster() throws Exception {
    Properties realm = MiniKdc.createConf();
    realm.setProperty(MiniKdc.KDC_BIND_ADDRESS, "127.0.0.1");
    kdc = new MiniKdc(realm, Files.createDirectory(dir.resolve("kdc")).toFile());
    kdc.start();
    keytab = dir.resolve("keytab");
    kdc.createPrincipal(keytab.toFile(), "hadoop/localhost", "HTTP/localhost", "analyst");

    YarnConfiguration conf = new YarnConfiguration();
    conf.set("hadoop.security.authentication", "kerberos");
    conf.set("hadoop.tmp.dir", dir.resolve("tmp").toString());
    conf.set("dfs.block.access.token.enable", "true");
    conf.set("dfs.data.transfer.protection", "authentication");
    // In place of HTTPS for the daemons' web pages.
    conf.setBoolean("ignore.secure.ports.for.testing", true);
    conf.set("dfs.web.authentication.kerberos.principal", "HTTP/localhost@" + kdc.getRealm());
    String service = "hadoop/localhost@" + kdc.getRealm();
    for (String daemon : List.of("dfs.namenode", "dfs.datanode")) {
      conf.set(daemon + ".kerberos.principal", service);
      conf.set(daemon + ".keytab.file", keytab.toString());
    }
    for (String daemon : List.of("yarn.resourcemanager", "yarn.nodemanager")) {
      conf.set(daemon + ".principal", service);
      conf.set(daemon + ".keytab", keytab.toString());
      conf.set(daemon + ".hostname", "127.0.0.1");
      conf.set(daemon + ".bind-host", "127.0.0.1");
    }
    conf.setInt("yarn.minicluster.yarn.nodemanager.resource.memory-mb", 16384);
    conf.setInt("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", 100);
    conf.setBoolean("yarn.nodemanager.disk-health-checker.enable", false);
    conf.setBoolean("yarn.nodemanager.vmem-check-enabled", false);
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    UserGroupInformation.setConfiguration(conf);
    dfs = new MiniDFSCluster.Builder(new Configuration(conf), dir.resolve("dfs").toFile()).build();
    yarn = new MiniYARNCluster("secure", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    assertThat(yarn.waitForNodeManagersToConnect(60_000)).isTrue();

    site = Files.createDirectories(dir.resolve("site/conf"));
    try (OutputStream out = Files.newOutputStream(site.resolve("core-site.xml"))) {
      yarn.getConfig().writeXml(out);
    }
    Files.copy(site.resolve("core-site.xml"), site.resolve("yarn-site.xml"));
    javaOptions = "-XX:TieredStopAtLevel=1 -Djava.security.krb5.conf=" + kdc.getKrb5conf();
    Files.writeString(
        site.resolve("spark-defaults.conf"),
        """
        spark.ui.enabled false
        spark.yarn.report.interval 200ms
        spark.yarn.stagingDir file:%s
        spark.yarn.jars local:%s/*
        spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.yarn.appMasterEnv.JAVA_TOOL_OPTIONS %3$s
        spark.executorEnv.JAVA_TOOL_OPTIONS %3$s
        spark.yarn.appMasterEnv.JAVA_HOME %4$s
        spark.executorEnv.JAVA_HOME %4$s
        """
            .formatted(
                dir.resolve("staging"),
                Files.createSymbolicLink(dir.resolve("lib"), Installed.HOME.resolve("lib")),
                javaOptions,
                System.getProperty("java.home")));
  }

  @AfterEach
  void stop() {
    if (yarn != null) {
      yarn.stop();
    }
    if (dfs != null) {
      dfs.shutdown();
    }
    kdc.stop();
    UserGroupInformation.reset();
    UserGroupInformation.setConfiguration(new Configuration());
  }

  private static org.apache.hadoop.fs.Path path(Object name) {
    return new org.apache.hadoop.fs.Path(name.toString());
  }

  @Test
  void anExecutorWithNoKeytabReadsAndWritesByItsToken() throws Exception {
    FileSystem hdfs = dfs.getFileSystem();
    hdfs.setPermission(path("/"), new FsPermission("777"));
    hdfs.copyFromLocalFile(path(sample.reads().toUri()), path("/reads_1.fq"));
    hdfs.copyFromLocalFile(path(index.toUri()), path("/index"));
    align(dir.resolve("local.sam")).succeeds();
    Map<String, String> environment =
        Map.of(
            "HADOOP_CONF_DIR",
            site.toString(),
            "SPARK_HOME",
            site.getParent().toString(),
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "JAVA_TOOL_OPTIONS",
            javaOptions);
    String root = hdfs.getUri().toString();

    Installed.run(
            dir,
            environment,
            new Object[] {Installed.SEINE, "align", "--index", root + "/index"},
            new Object[] {"--reads", root + "/reads_1.fq", "--output", root + "/out.sam"},
            new Object[] {"--principal", "analyst@" + kdc.getRealm(), "--keytab", keytab},
            new Object[] {"--master=yarn", "--deploy-mode=cluster", "--num-executors=1"})
        .succeeds();

    Path out = dir.resolve("out.sam");
    hdfs.copyToLocalFile(false, path("/out.sam"), path(out.toUri()), true);
    assertThat(Written.lines(out)).isEqualTo(Written.lines(dir.resolve("local.sam")));
    assertThat(hdfs.getFileStatus(path("/out.sam")).getOwner()).isEqualTo("analyst");
  }
}
