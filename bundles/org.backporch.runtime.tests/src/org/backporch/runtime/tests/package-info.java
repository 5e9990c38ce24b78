/** Tests of the kernels and file formats. */
package org.backporch.runtime.tests;
