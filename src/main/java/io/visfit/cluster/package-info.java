/**
 * Runs errands on Apache Spark. Only {@code SparkCluster} touches Spark, and it is loaded on
 * demand.
 */
package io.visfit.cluster;
